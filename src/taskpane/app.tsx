import { type ReactNode, Suspense, lazy, useState } from "react";
import type { Runner } from "../runner/runner";
import type { OpenWorkbook } from "../workbook/workbook";
import type { SideScreen } from "./sheet/run-screen";
import { SheetScreen } from "./sheet/sheet-screen";
import { FirstReadScreen, LoadingScreen, UnreadableScreen } from "./start/message-screens";
import { SamplesScreen } from "./start/samples-screen";
import { StartScreen } from "./start/start-screen";
import { lastOverview } from "./state/overview-store";
import { PaneContext, usePaneState } from "./state/pane";
import { usePlanning } from "./state/use-planning";

const RangesScreen = lazy(() => import(/* webpackChunkName: "ranges" */ "./editors/ranges-screen"));
const FormulasScreen = lazy(() => import(/* webpackChunkName: "formulas" */ "./editors/formulas-screen"));
const ScenariosScreen = lazy(() => import(/* webpackChunkName: "scenarios" */ "./what-if/scenarios-screen"));

interface Props {
  readonly workbook: OpenWorkbook;
  readonly runner: Runner;
}

export function App({ workbook, runner }: Props): ReactNode {
  const { pane, reading } = usePaneState(workbook, runner);
  const planningFor = usePlanning(pane, reading);
  const [screen, setScreen] = useState<"home" | SideScreen>("home");
  const goHome = (): void => setScreen("home");

  // Going to a Scenarios sheet, or to their comparison, opens its screen. That stays while the user goes back to pick inputs.
  const overview = lastOverview(reading);
  const scenarios = overview?.scenarios;
  const visited = scenarios?.isActive || scenarios?.isCompared ? scenarios.sheet : null;
  const [lastVisited, setLastVisited] = useState<string | null>(null);
  if (visited !== lastVisited) {
    setLastVisited(visited);
    if (visited !== null && screen === "home") setScreen("scenarios");
  }

  function content(): ReactNode {
    if (!overview) return <FirstReadScreen />;
    const { found } = overview;
    if (screen === "ranges") return <RangesScreen overview={overview} onClose={goHome} />;
    if (screen === "formulas") return <FormulasScreen overview={overview} onClose={goHome} />;
    if (screen === "samples") return <SamplesScreen onClose={goHome} />;
    if (screen === "scenarios") return <ScenariosScreen overview={overview} onClose={goHome} />;
    if (!found) return <StartScreen overview={overview} onOpen={setScreen} />;
    return <SheetScreen overview={overview} found={found} planning={planningFor(overview)} onOpen={setScreen} />;
  }

  return (
    <PaneContext value={pane}>
      {reading.kind === "failed" && <UnreadableScreen faults={reading.faults} onRetry={pane.store.refresh} />}
      {/* Hidden and not removed, so that a form keeps what was typed into it. */}
      <div style={{ display: reading.kind === "failed" ? "none" : "contents" }}>
        <Suspense fallback={<LoadingScreen />}>{content()}</Suspense>
      </div>
    </PaneContext>
  );
}
