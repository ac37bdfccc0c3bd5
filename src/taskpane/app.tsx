import { type ReactNode, Suspense, lazy, useState } from "react";
import type { Engine } from "../runner/runner";
import type { OpenWorkbook } from "../workbook/workbook";
import { HomeScreen } from "./sheet/home-screen";
import { LoadingScreen, UnreadableScreen } from "./start/message-screens";
import { SamplesScreen } from "./start/samples-screen";
import { PaneContext, usePaneState } from "./state/pane";
import type { SideScreen } from "./state/screens";
import { useCut } from "./state/use-cut";
import { useSolve } from "./state/use-solve";

const RangesScreen = lazy(() => import(/* webpackChunkName: "ranges" */ "./editors/ranges-screen"));
const FormulasScreen = lazy(() => import(/* webpackChunkName: "formulas" */ "./editors/formulas-screen"));
const ScenariosScreen = lazy(() => import(/* webpackChunkName: "scenarios" */ "./what-if/scenarios-screen"));

interface Props {
  readonly workbook: OpenWorkbook;
  readonly engine: Engine;
}

export function App({ workbook, engine }: Props): ReactNode {
  const { pane, reading } = usePaneState(workbook, engine);
  const solver = useSolve(pane);
  const cutter = useCut(pane);
  const [screen, setScreen] = useState<"home" | SideScreen>("home");
  const goHome = (): void => setScreen("home");

  // Going to a Scenarios sheet opens its screen, which stays while the user goes back to pick inputs.
  const scenarios = reading.kind === "read" ? reading.survey.scenarios : null;
  const visited = scenarios?.isActive ? scenarios.sheet : null;
  const [lastVisited, setLastVisited] = useState<string | null>(null);
  if (visited !== lastVisited) {
    setLastVisited(visited);
    if (visited !== null && screen === "home") setScreen("scenarios");
  }

  function content(): ReactNode {
    if (reading.kind === "pending") return <LoadingScreen />;
    if (reading.kind === "failed") return <UnreadableScreen faults={reading.faults} onRetry={pane.surveyor.refresh} />;
    if (screen === "ranges") return <RangesScreen survey={reading.survey} onClose={goHome} />;
    if (screen === "formulas") return <FormulasScreen survey={reading.survey} onClose={goHome} />;
    if (screen === "samples") return <SamplesScreen onClose={goHome} />;
    if (screen === "scenarios") return <ScenariosScreen survey={reading.survey} onClose={goHome} />;
    return <HomeScreen survey={reading.survey} solver={solver} cutter={cutter} onOpen={setScreen} />;
  }

  return (
    <PaneContext value={pane}>
      <Suspense fallback={<LoadingScreen />}>{content()}</Suspense>
    </PaneContext>
  );
}
