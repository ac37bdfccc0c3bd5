import { Button } from "@fluentui/react-components";
import { type ReactNode, useMemo, useState } from "react";
import { canShowAsModel } from "../../engines/cutting/as-model";
import { barCount } from "../../engines/cutting/cut-plan";
import type { SheetOrder } from "../../sheets/cutting-order/read/order-table";
import { countOf } from "../../model/words";
import { showAsModel } from "../../sheets/cutting-order/show-as-model";
import type { Overview } from "../../planning/overview";
import { describeCutStatus } from "../../sheets/cutting-order/report/status";
import { CutResult } from "./cut-result";
import { Figures } from "../controls/figures";
import { LastResult } from "./last-result";
import { Fold, Hint, Section } from "../controls/layout";
import { TimeLimit } from "../model/options";
import { OrderWords } from "./order-words";
import { Progress } from "./progress";
import { RunScreen } from "./run-screen";
import { WhatIf } from "./what-if";
import { singlePress } from "../controls/single-press";
import { usePane } from "../state/pane";
import { sameData } from "../state/same-data";
import type { SideScreen } from "../state/screens";
import type { CutOutcome, Cutter } from "../state/use-cut";

const WORDS = { action: "Plan cutting", doing: "Planning", ready: "The order is ready" };

type OrderOverview = Extract<Overview, { kind: "order" | "faults" }>;

interface Props {
  readonly overview: OrderOverview;
  readonly cutter: Cutter;
  readonly onOpen: (screen: SideScreen) => void;
}

function describeSource(overview: OrderOverview): string {
  const source = "From the order on this sheet";
  if (overview.kind === "faults") return source;
  const total = overview.input.order.pieces.reduce((all, { quantity }) => all + quantity, 0);
  return `${source}: ${countOf(total, "piece")}`;
}

/** An outcome is shown only beside the very order that it answers. */
function answers(outcome: CutOutcome | null, overview: OrderOverview): boolean {
  if (!outcome || outcome.outdated || overview.kind !== "order" || outcome.input.sheet !== overview.sheet) return false;
  return sameData(outcome.input.order, overview.input.order);
}

function ShowAsModel({ input }: { readonly input: SheetOrder }): ReactNode {
  const { workbook, store, attempt } = usePane();
  const [isWriting, setWriting] = useState(false);
  const isSmall = useMemo(() => canShowAsModel(input.order), [input.order]);
  if (!isSmall) return null;

  function write(): void {
    setWriting(true);
    attempt(() => store.exclusively(() => showAsModel(workbook, input)).finally(() => setWriting(false)));
  }

  return (
    <Section title="See the model behind it">
      <Hint>This order is small enough to list its patterns as a model table, on a new sheet.</Hint>
      <Button disabledFocusable={isWriting} {...singlePress(write)}>
        Show as model
      </Button>
    </Section>
  );
}

export default function OrderScreen({ overview, cutter, onOpen }: Props): ReactNode {
  const { run } = cutter;
  const outcome = useMemo(
    () => (answers(cutter.outcome, overview) ? cutter.outcome : null),
    [cutter.outcome, overview],
  );

  function content(): ReactNode {
    if (overview.kind === "faults") return null;
    if (run) {
      const { soFar } = run;
      return (
        <Progress
          run={run}
          best={soFar?.cost}
          bound={soFar?.bound}
          timeLimitSeconds={overview.options.timeLimitSeconds}
        >
          {soFar?.cost && (
            <Figures
              figures={[
                { name: "Cuts the order from", value: countOf(barCount(soFar.patterns), "bar") },
                { name: "Above the best by at most", value: countOf(soFar.barsFromBest ?? 0, "bar") },
              ]}
            />
          )}
        </Progress>
      );
    }
    return (
      <>
        {!outcome && (
          <LastResult overview={overview} noun="order" hasLapsed={cutter.outcome?.input.sheet === overview.sheet} />
        )}
        {outcome ? <CutResult outcome={outcome} /> : <OrderWords input={overview.input} />}
        <WhatIf onScenarios={() => onOpen("scenarios")} />
        <ShowAsModel input={overview.input} />
        {outcome && (
          <Fold title="The order in brief">
            <OrderWords input={overview.input} />
          </Fold>
        )}
        <Fold title="Options">
          <TimeLimit sheet={overview.sheet} options={overview.options} />
        </Fold>
      </>
    );
  }

  return (
    <RunScreen
      overview={overview}
      subtitle={describeSource(overview)}
      words={WORDS}
      isRunning={run !== null}
      headline={outcome ? describeCutStatus(outcome.input.order, outcome.plan).headline : undefined}
      onStart={() => cutter.cut(overview.sheet)}
      onStop={cutter.stop}
    >
      {content()}
      {!run && (
        <div>
          <Button onClick={() => onOpen("samples")}>New sheet</Button>
        </div>
      )}
    </RunScreen>
  );
}
