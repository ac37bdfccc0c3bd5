import { Button } from "@fluentui/react-components";
import { type ReactNode, lazy, useState } from "react";
import type { SheetModel } from "../../input/model/sheet-model";
import { countOf } from "../../model/words";
import { isSameQuestion } from "../../planning/read-sheet";
import { FORMULA_MODEL } from "../../sheets/formula-model/kind";
import type { ReadSheet } from "../../sheets/kind";
import { isModel } from "../../sheets/model/kind";
import { isPartlyRead } from "../brief";
import { PlanFigures } from "../controls/figures";
import { ButtonRow, Fold, Section } from "../controls/layout";
import { Notice } from "../controls/notice";
import { singlePress } from "../controls/single-press";
import { HowItWasRead } from "../reading/reading";
import { LastResult } from "../sheet/last-result";
import { OtherWays } from "../sheet/other-ways";
import { Progress } from "../sheet/progress";
import { RunScreen, type SheetProps } from "../sheet/run-screen";
import { WhatIf } from "../sheet/what-if";
import type { ModelOutcome } from "../state/use-planning";
import { ConfirmationNotice } from "./confirmation";
import { ModelWords } from "./model-words";
import { Options } from "./options";
import { Result } from "./result";
import { decisionsOf } from "../../model/parts/values";

const WorkingScreen = lazy(() => import(/* webpackChunkName: "working" */ "../working/working-screen"));
const WhatMoreScreen = lazy(() => import(/* webpackChunkName: "what-more" */ "../what-if/what-more-screen"));

function sizeOf({ problem, purchase }: SheetModel): string {
  return `${countOf(decisionsOf(problem).length, purchase ? "machine" : "decision")}, ${countOf(problem.constraints.length, "limit")}`;
}

export function ModelScreen(props: SheetProps): ReactNode {
  const { overview, found, planning, onOpen } = props;
  const { run, isRestored } = planning;
  const isRunning = run !== null;
  const model = found.input && isModel(found) ? found.input : undefined;
  const outcome = planning.outcome as ModelOutcome | null;
  // Recalculating can itself change the model, and the warning about the plan in the cells must outlast that.
  const lapsed = outcome ? undefined : planning.last?.confirmation;
  const isFormulas = found.kind.id === FORMULA_MODEL.id;
  const [explained, setExplained] = useState<ModelOutcome | null>(null);
  const [asked, setAsked] = useState<ReadSheet | null>(null);

  if (outcome && outcome === explained) return <WorkingScreen outcome={outcome} onClose={() => setExplained(null)} />;
  if (model && asked && isSameQuestion(asked, found))
    return <WhatMoreScreen model={model} onClose={() => setAsked(null)} />;
  // Otherwise coming back to that sheet would start the solves again, unasked.
  if (asked) setAsked(null);

  function content(): ReactNode {
    const roles = <HowItWasRead overview={overview} hasOutcome={outcome !== null} />;
    if (!model) return roles;
    if (run) {
      const soFar =
        run.soFar?.input.sheet === overview.sheet && isModel(run.soFar) ? (run.soFar as ModelOutcome) : null;
      return (
        <Progress run={run} timeLimitSeconds={overview.options.timeLimitSeconds}>
          {soFar?.answer.plan && (
            <Section title="Plan so far">
              <PlanFigures problem={soFar.input.problem} plan={soFar.answer.plan} />
            </Section>
          )}
        </Progress>
      );
    }
    // A result that the pane did not make may hold a best plan too. If it does not, the answer says so.
    const mayBeBest = outcome
      ? outcome.answer.status === "optimal" && !outcome.answer.relaxed
      : overview.result?.state === "current";
    const hasLimits = !isPartlyRead(model) && model.problem.constraints.length > 0;
    const onWhatMore = mayBeBest && hasLimits ? () => setAsked({ kind: found.kind, input: model }) : undefined;
    const whatIf = <WhatIf onScenarios={() => onOpen("scenarios")} onWhatMore={onWhatMore} />;
    if (outcome) {
      return (
        <>
          <Result
            outcome={outcome}
            options={overview.options}
            onApply={(plan) => planning.apply(outcome, plan)}
            onExplain={() => setExplained(outcome)}
          >
            {whatIf}
          </Result>
          <Fold title={`The ${found.kind.words.noun} in words`}>
            <ModelWords model={outcome.input} />
          </Fold>
          {roles}
        </>
      );
    }
    return (
      <>
        <LastResult {...props} />
        {onWhatMore && whatIf}
        <ModelWords model={model} />
        {roles}
        {!onWhatMore && whatIf}
      </>
    );
  }

  return (
    <RunScreen
      {...props}
      size={model && !isPartlyRead(model) ? sizeOf(model) : undefined}
      secondAction={
        overview.canRestore &&
        !isRestored &&
        !isRunning && <Button {...singlePress(planning.restore)}>Restore previous values</Button>
      }
    >
      <div role="status" hidden={!isRestored}>
        {isRestored && <Notice tone="info" headline="The previous values are back" />}
      </div>
      {lapsed?.kind === "disagrees" && <ConfirmationNotice confirmation={lapsed} sheet={overview.sheet} />}
      {content()}
      {!isRunning && (
        <>
          {model && <Options sheet={overview.sheet} model={outcome?.input ?? model} options={overview.options} />}
          {!isFormulas && !overview.picked && <OtherWays onOpen={onOpen} />}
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
