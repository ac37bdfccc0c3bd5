import type { ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { excelWorkbook } from "../hosts/excel/excel-workbook";
import { hasOfficeJs, whenHostReady } from "../hosts/excel/platform";
import { workerRunner } from "../runner/worker-runner";
import { App } from "./app";
import { Shell } from "./shell";
import { BlockedScreen, CrashScreen, LoadingScreen, OldExcelScreen, OutsideExcelScreen } from "./start/message-screens";

const PATIENCE_MILLISECONDS = 5000;

const root = createRoot(document.getElementById("root")!);

function show(content: ReactNode): void {
  root.render(<Shell>{content}</Shell>);
}

async function start(): Promise<ReactNode> {
  if (!hasOfficeJs()) return <BlockedScreen />;
  // It may only be slow, so the waiting goes on.
  const timer = setTimeout(() => show(<BlockedScreen />), PATIENCE_MILLISECONDS);
  const host = await whenHostReady().finally(() => clearTimeout(timer));
  if (!host.isExcel) return <OutsideExcelScreen />;
  if (!host.supported) return <OldExcelScreen />;
  const runner = workerRunner();
  runner.warmUp();
  return <App workbook={excelWorkbook()} runner={runner} />;
}

show(<LoadingScreen />);
start().then(show, (error: unknown) => show(<CrashScreen error={error} />));
