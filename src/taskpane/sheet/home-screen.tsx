import { type ReactNode, lazy } from "react";
import type { Survey } from "../../planning/overview";
import type { SideScreen } from "../state/screens";
import type { Cutter } from "../state/use-cut";
import type { Solver } from "../state/use-solve";
import { ModelScreen } from "../model/model-screen";
import { StartScreen } from "../start/start-screen";

const OrderScreen = lazy(() => import(/* webpackChunkName: "order" */ "./order-screen"));

interface Props {
  readonly survey: Survey;
  readonly solver: Solver;
  readonly cutter: Cutter;
  readonly onOpen: (screen: SideScreen) => void;
}

export function HomeScreen({ survey, solver, cutter, onOpen }: Props): ReactNode {
  if (survey.kind === "none") return <StartScreen survey={survey} onOpen={onOpen} />;
  if (survey.kind === "order" || (survey.kind === "faults" && survey.of === "order")) {
    return <OrderScreen survey={survey} cutter={cutter} onOpen={onOpen} />;
  }
  return <ModelScreen survey={survey} solver={solver} onOpen={onOpen} />;
}
