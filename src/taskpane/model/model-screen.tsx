import { Button } from "@fluentui/react-components";
import { type ReactNode, lazy, useMemo, useState } from "react";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Problem } from "../../model/problem";
import { countOf } from "../../model/words";
import type { Overview } from "../../planning/overview";
import { describeStatus } from "../../report/status";
import { isPartlyRead } from "../brief";
import { ConfirmationNotice } from "./confirmation";
import { PlanFigures } from "../controls/figures";
import { LastResult } from "../sheet/last-result";
import { ButtonRow, Fold, Hint } from "../controls/layout";
import { ModelWords } from "./model-words";
import { Notice } from "../controls/notice";
import { Options } from "./options";
import { Progress } from "../sheet/progress";
import { Result } from "./result";
import { RunScreen } from "../sheet/run-screen";
import { singlePress } from "../controls/single-press";
import { WhatIf } from "../sheet/what-if";
import { sameData } from "../state/same-data";
import type { SideScreen } from "../state/screens";
import type { Outcome, Solver } from "../state/use-solve";

const WorkingScreen = lazy(() => import(/* webpackChunkName: "working" */ "../working/working-screen"));
const WhatMoreScreen = lazy(() => import(/* webpackChunkName: "what-more" */ "../what-if/what-more-screen"));

const WORDS = { action: "Solve", doing: "Solving", ready: "The model is ready" };

type ModelOverview = Extract<Overview, { kind: "model" | "faults" }>;

interface Props {
  readonly overview: ModelOverview;
  readonly solver: Solver;
  readonly onOpen: (screen: SideScreen) => void;
}

function usesFormulas(overview: ModelOverview): boolean {
  return overview.kind === "model"
    ? overview.model.source === "formulas"
    : overview.solver !== null && !overview.picked;
}

function describeSource(overview: ModelOverview): string {
  const numbers = overview.picked ? "From the ranges you picked" : "From the table on this sheet";
  const source = usesFormulas(overview) ? "From your formulas" : numbers;
  if (overview.kind === "faults" || isPartlyRead(overview.model)) return source;
  const { variables, constraints } = overview.model.problem;
  return `${source}: ${countOf(variables.length, "item")}, ${countOf(constraints.length, "limit")}`;
}

/** An outcome is shown only beside the very problem that it answers, as far as that can be told. */
function answers(outcome: Outcome | null, overview: ModelOverview): boolean {
  if (!outcome || outcome.outdated || overview.kind !== "model" || outcome.model.sheet !== overview.sheet) return false;
  const [solved, current] = [outcome.model, overview.model];
  if (isPartlyRead(current)) return sameData(solved.formulas?.decisions, current.formulas?.decisions);
  if (current.source === "formulas") return sameData(withoutLabels(solved.problem), withoutLabels(current.problem));
  return sameData(solved.problem, current.problem);
}

/** In a formula model, a label can be a formula that changes with the plan. */
function withoutLabels({ objective, variables, constraints }: Problem): unknown {
  return [objective, ...variables, ...constraints].map((part) => ({ ...part, name: "" }));
}

/** A result that the pane did not make may hold a best plan too. If it does not, the answer says so. */
function canAskForMore(overview: ModelOverview, outcome: Outcome | null): boolean {
  if (overview.kind !== "model" || isPartlyRead(overview.model)) return false;
  if (overview.model.problem.constraints.length === 0) return false;
  return outcome
    ? outcome.solution.status === "optimal" && !outcome.solution.relaxed
    : overview.result?.state === "current";
}

export function ModelScreen({ overview, solver, onOpen }: Props): ReactNode {
  const { run } = solver;
  const isRunning = run !== null;
  const outcome = useMemo(
    () => (answers(solver.outcome, overview) ? solver.outcome : null),
    [solver.outcome, overview],
  );
  // Recalculating can itself change the model, and the warning about the plan in the cells must outlast that.
  const lapsed = !outcome && solver.outcome?.model.sheet === overview.sheet ? solver.outcome.confirmation : undefined;
  const isRestored = solver.restored === overview.sheet;
  const isFormulas = usesFormulas(overview);
  const [explained, setExplained] = useState<Outcome | null>(null);
  const [asked, setAsked] = useState<SheetModel | null>(null);

  if (outcome && outcome === explained) return <WorkingScreen outcome={outcome} onClose={() => setExplained(null)} />;
  if (overview.kind === "model" && asked?.sheet === overview.sheet && sameData(asked.problem, overview.model.problem)) {
    return <WhatMoreScreen model={asked} onClose={() => setAsked(null)} />;
  }
  // Otherwise coming back to that sheet would start the solves again, unasked.
  if (asked) setAsked(null);

  function content(): ReactNode {
    if (overview.kind === "faults") return null;
    const { model, options } = overview;
    if (run) {
      const { soFar } = run;
      // The sheet can be edited between the pane's last look at it and the solve.
      const plan = soFar?.plan?.length === model.problem.variables.length ? soFar.plan : null;
      return (
        <Progress run={run} best={soFar?.objective} bound={soFar?.bound} timeLimitSeconds={options.timeLimitSeconds}>
          {plan && <PlanFigures problem={model.problem} plan={plan} />}
        </Progress>
      );
    }
    const onWhatMore = canAskForMore(overview, outcome) ? () => setAsked(model) : undefined;
    const whatIf = <WhatIf onScenarios={() => onOpen("scenarios")} onWhatMore={onWhatMore} />;
    if (outcome) {
      return (
        <>
          {isPartlyRead(model) && (
            <Hint>
              As solved at {outcome.solvedAt.toLocaleTimeString()}. Wholeplan cannot see changes to this model, so solve
              again after any edit.
            </Hint>
          )}
          <Result outcome={outcome} onApply={solver.apply} onExplain={() => setExplained(outcome)}>
            {whatIf}
          </Result>
          <Fold title="The model in words">
            <ModelWords model={outcome.model} />
          </Fold>
        </>
      );
    }
    return (
      <>
        <LastResult overview={overview} noun="model" hasLapsed={solver.outcome?.model.sheet === overview.sheet} />
        {onWhatMore && whatIf}
        <ModelWords model={model} />
        {!onWhatMore && whatIf}
      </>
    );
  }

  return (
    <RunScreen
      overview={overview}
      subtitle={describeSource(overview)}
      words={WORDS}
      isRunning={isRunning}
      headline={outcome ? describeStatus(outcome.solution).headline : undefined}
      onStart={() => solver.solve(overview.sheet)}
      onStop={solver.stop}
      secondAction={
        overview.canRestore &&
        !isRestored &&
        !isRunning && <Button {...singlePress(() => solver.restore(overview.sheet))}>Restore previous values</Button>
      }
    >
      <div role="status" hidden={!isRestored}>
        {isRestored && <Notice tone="info" headline="The previous values are back" />}
      </div>
      {lapsed?.kind === "disagrees" && <ConfirmationNotice confirmation={lapsed} sheet={overview.sheet} />}
      {content()}
      {!isRunning && (
        <>
          {overview.kind === "model" && (
            <Options sheet={overview.sheet} model={outcome?.model ?? overview.model} options={overview.options} />
          )}
          {!isFormulas && !overview.picked && (
            <Fold title="Read this sheet another way">
              <Button onClick={() => onOpen("formulas")}>Use my formulas</Button>
              <Button onClick={() => onOpen("ranges")}>Pick ranges</Button>
            </Fold>
          )}
          <ButtonRow>
            {isFormulas && <Button onClick={() => onOpen("formulas")}>Edit model</Button>}
            {overview.picked && <Button onClick={() => onOpen("ranges")}>Change ranges</Button>}
            <Button onClick={() => onOpen("samples")}>New sheet</Button>
          </ButtonRow>
          {overview.picked && <Button onClick={() => onOpen("formulas")}>Use my formulas</Button>}
        </>
      )}
    </RunScreen>
  );
}
