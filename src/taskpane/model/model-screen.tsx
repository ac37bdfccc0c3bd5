import { Button } from "@fluentui/react-components";
import { type ReactNode, lazy, useMemo, useState } from "react";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Problem } from "../../model/problem";
import { countOf } from "../../model/words";
import type { Survey } from "../../planning/overview";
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

type ModelSurvey = Extract<Survey, { kind: "model" | "faults" }>;

interface Props {
  readonly survey: ModelSurvey;
  readonly solver: Solver;
  readonly onOpen: (screen: SideScreen) => void;
}

function usesFormulas(survey: ModelSurvey): boolean {
  return survey.kind === "model" ? survey.model.source === "formulas" : survey.solver !== null && !survey.picked;
}

function describeSource(survey: ModelSurvey): string {
  const numbers = survey.picked ? "From the ranges you picked" : "From the table on this sheet";
  const source = usesFormulas(survey) ? "From your formulas" : numbers;
  if (survey.kind === "faults" || isPartlyRead(survey.model)) return source;
  const { variables, constraints } = survey.model.problem;
  return `${source}: ${countOf(variables.length, "item")}, ${countOf(constraints.length, "limit")}`;
}

/** An outcome is shown only beside the very problem that it answers, as far as that can be told. */
function answers(outcome: Outcome | null, survey: ModelSurvey): boolean {
  if (!outcome || outcome.outdated || survey.kind !== "model" || outcome.model.sheet !== survey.sheet) return false;
  const [solved, current] = [outcome.model, survey.model];
  if (isPartlyRead(current)) return sameData(solved.formulas?.decisions, current.formulas?.decisions);
  if (current.source === "formulas") return sameData(withoutLabels(solved.problem), withoutLabels(current.problem));
  return sameData(solved.problem, current.problem);
}

/** In a formula model, a label can be a formula that changes with the plan. */
function withoutLabels({ objective, variables, constraints }: Problem): unknown {
  return [objective, ...variables, ...constraints].map((part) => ({ ...part, name: "" }));
}

/** A result that the pane did not make may hold a best plan too. If it does not, the answer says so. */
function canAskForMore(survey: ModelSurvey, outcome: Outcome | null): boolean {
  if (survey.kind !== "model" || isPartlyRead(survey.model)) return false;
  if (survey.model.problem.constraints.length === 0) return false;
  return outcome
    ? outcome.solution.status === "optimal" && !outcome.solution.relaxed
    : survey.result?.state === "current";
}

export function ModelScreen({ survey, solver, onOpen }: Props): ReactNode {
  const { run } = solver;
  const isRunning = run !== null;
  const outcome = useMemo(() => (answers(solver.outcome, survey) ? solver.outcome : null), [solver.outcome, survey]);
  // Recalculating can itself change the model, and the warning about the plan in the cells must outlast that.
  const lapsed = !outcome && solver.outcome?.model.sheet === survey.sheet ? solver.outcome.confirmation : undefined;
  const isRestored = solver.restored === survey.sheet;
  const isFormulas = usesFormulas(survey);
  const [explained, setExplained] = useState<Outcome | null>(null);
  const [asked, setAsked] = useState<SheetModel | null>(null);

  if (outcome && outcome === explained) return <WorkingScreen outcome={outcome} onClose={() => setExplained(null)} />;
  if (survey.kind === "model" && asked?.sheet === survey.sheet && sameData(asked.problem, survey.model.problem)) {
    return <WhatMoreScreen model={asked} onClose={() => setAsked(null)} />;
  }
  // Otherwise coming back to that sheet would start the solves again, unasked.
  if (asked) setAsked(null);

  function content(): ReactNode {
    if (survey.kind === "faults") return null;
    const { model, options } = survey;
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
    const onWhatMore = canAskForMore(survey, outcome) ? () => setAsked(model) : undefined;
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
        <LastResult survey={survey} noun="model" hasLapsed={solver.outcome?.model.sheet === survey.sheet} />
        {onWhatMore && whatIf}
        <ModelWords model={model} />
        {!onWhatMore && whatIf}
      </>
    );
  }

  return (
    <RunScreen
      survey={survey}
      subtitle={describeSource(survey)}
      words={WORDS}
      isRunning={isRunning}
      headline={outcome ? describeStatus(outcome.solution).headline : undefined}
      onStart={() => solver.solve(survey.sheet)}
      onStop={solver.stop}
      secondAction={
        survey.canRestore &&
        !isRestored &&
        !isRunning && <Button {...singlePress(() => solver.restore(survey.sheet))}>Restore previous values</Button>
      }
    >
      <div role="status" hidden={!isRestored}>
        {isRestored && <Notice tone="info" headline="The previous values are back" />}
      </div>
      {lapsed?.kind === "disagrees" && <ConfirmationNotice confirmation={lapsed} sheet={survey.sheet} />}
      {content()}
      {!isRunning && (
        <>
          {survey.kind === "model" && (
            <Options sheet={survey.sheet} model={outcome?.model ?? survey.model} options={survey.options} />
          )}
          {!isFormulas && !survey.picked && (
            <Fold title="Read this sheet another way">
              <Button onClick={() => onOpen("formulas")}>Use my formulas</Button>
              <Button onClick={() => onOpen("ranges")}>Pick ranges</Button>
            </Fold>
          )}
          <ButtonRow>
            {isFormulas && <Button onClick={() => onOpen("formulas")}>Edit model</Button>}
            {survey.picked && <Button onClick={() => onOpen("ranges")}>Change ranges</Button>}
            <Button onClick={() => onOpen("samples")}>New sheet</Button>
          </ButtonRow>
          {survey.picked && <Button onClick={() => onOpen("formulas")}>Use my formulas</Button>}
        </>
      )}
    </RunScreen>
  );
}
