import { type ReactNode, lazy } from "react";
import type { Overview } from "../../planning/overview";
import type { SideScreen } from "../state/screens";
import type { Cutter } from "../state/use-cut";
import type { Solver } from "../state/use-solve";
import { ModelScreen } from "../model/model-screen";
import { StartScreen } from "../start/start-screen";

const OrderScreen = lazy(() => import(/* webpackChunkName: "order" */ "./order-screen"));

interface Props {
  readonly overview: Overview;
  readonly solver: Solver;
  readonly cutter: Cutter;
  readonly onOpen: (screen: SideScreen) => void;
}

export function HomeScreen({ overview, solver, cutter, onOpen }: Props): ReactNode {
  if (overview.kind === "none") return <StartScreen overview={overview} onOpen={onOpen} />;
  if (overview.kind === "order" || (overview.kind === "faults" && overview.of === "order")) {
    return <OrderScreen overview={overview} cutter={cutter} onOpen={onOpen} />;
  }
  return <ModelScreen overview={overview} solver={solver} onOpen={onOpen} />;
}
