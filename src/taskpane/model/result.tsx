import { Button } from "@fluentui/react-components";
import { type ReactNode, Suspense, lazy, memo } from "react";
import type { SolveOptions } from "../../model/options";
import type { Plan, Problem } from "../../model/problem";
import { type Solution, asWorked } from "../../model/solution";
import { countOf, describeRule } from "../../model/words";
import { showNumber } from "../../numbers/number-format";
import { describeRounding, describeTieBreaks } from "../../report/solution/comparisons";
import { describeEngine, describeRewriting } from "../../report/solution/engine-words";
import { MOST_TERMS, briefSlack } from "../brief";
import { Figures, PlanFigures } from "../controls/figures";
import { Fold, Hint, List, Paragraph, Section } from "../controls/layout";
import { singlePress } from "../controls/single-press";
import { Total, Verdict } from "../sheet/verdict";
import type { ModelOutcome } from "../state/use-planning";
import { ConfirmationNotice } from "./confirmation";
import { OptimaList } from "./optima";
import { Sum } from "./sum";
import { TITLES, WHAT_A_CUT_IS, WHAT_A_PART_IS, goalLabel } from "../../report/solution/words";
import { PurchaseFigures } from "./purchase";

const WhyNot = lazy(() => import(/* webpackChunkName: "why-not" */ "./why-not"));

const SaveCertificate = lazy(() => import(/* webpackChunkName: "certificate" */ "./save-certificate"));

const MOST_CUTS = 3;

function Cuts({ problem, solution }: { readonly problem: Problem; readonly solution: Solution }): ReactNode {
  const made = Math.max(solution.effort.cuts, solution.cuts.length);
  // HiGHS makes cuts of its own, which it does not show.
  if (made === 0 && solution.highs) return null;
  if (made === 0) return <Hint>{solution.status === "optimal" ? "No cut was needed." : "No cut was made."}</Hint>;
  const shown = solution.cuts.slice(0, MOST_CUTS);
  return (
    <Section title={`${TITLES.cuts}: ${countOf(made, "cut")}`}>
      <Hint>{solution.rewriting ? `${WHAT_A_CUT_IS} ${WHAT_A_PART_IS}` : WHAT_A_CUT_IS}</Hint>
      <List>
        {shown.map((cut) => (
          <li key={cut.number}>
            <Sum words={describeRule(cut, problem.variables, MOST_TERMS)} />
          </li>
        ))}
      </List>
      {made > shown.length && <Hint>{countOf(made - shown.length, "more cut")} not shown here.</Hint>}
    </Section>
  );
}

interface Props {
  readonly outcome: ModelOutcome;
  readonly options: SolveOptions;
  readonly onApply: (plan: Plan) => void;
  readonly onExplain: () => void;
  /** What to ask next. */
  readonly children: ReactNode;
}

/** The answer in brief. The result sheet has all of it. */
export const Result = memo(function Result({ outcome, options, onApply, onExplain, children }: Props): ReactNode {
  const { input: model, answer: solution, confirmation } = outcome;
  const { problem } = model;
  const { plan, optima, relaxed } = solution;
  const rounding = describeRounding(problem, solution);
  const disagrees = confirmation?.kind === "disagrees";
  const notice = confirmation && plan && !relaxed && (
    <ConfirmationNotice confirmation={confirmation} sheet={model.sheet} />
  );
  return (
    <>
      {disagrees && notice}
      <Verdict outcome={outcome} />
      {(solution.status === "infeasible" || solution.status === "unbounded") && (
        <Suspense>
          <WhyNot model={model} solution={solution} />
        </Suspense>
      )}
      {!relaxed && <Total name={goalLabel(model)} outcome={outcome} />}
      {solution.objective && relaxed && (
        <Paragraph>If fractions were allowed: {showNumber(solution.objective, problem.objective.format)}</Paragraph>
      )}
      {!disagrees && notice}
      {plan && (
        <Section title={relaxed ? "Amounts with fractions allowed" : model.purchase ? TITLES.purchase : TITLES.plan}>
          {model.purchase ? (
            <PurchaseFigures problem={problem} purchase={model.purchase} plan={plan} />
          ) : (
            <PlanFigures problem={problem} plan={plan} />
          )}
          {describeTieBreaks(problem, solution).map((note, index) => (
            <Hint key={index}>{note}</Hint>
          ))}
        </Section>
      )}
      {plan && optima && <OptimaList problem={problem} optima={optima} inUse={plan} onApply={onApply} />}
      {plan && !relaxed && problem.constraints.length > 0 && (
        <Section title={TITLES.limits}>
          <Figures figures={briefSlack(problem, plan, solution.tolerance)} />
        </Section>
      )}
      {children}
      {rounding && (
        <Section title={TITLES.rounding}>
          <Paragraph>{rounding}</Paragraph>
        </Section>
      )}
      <Fold title={TITLES.proof}>
        {!relaxed && <Hint>{describeEngine(solution)}</Hint>}
        {describeRewriting(problem, solution).map((note) => (
          <Hint key={note}>{note}</Hint>
        ))}
        {plan && !relaxed && <Cuts problem={asWorked(problem, solution)} solution={solution} />}
        <Button {...singlePress(onExplain)}>How it was solved</Button>
        {solution.proof !== "none" && solution.status !== "unbounded" && !relaxed && (
          <Suspense>
            <SaveCertificate outcome={outcome} options={options} />
          </Suspense>
        )}
      </Fold>
    </>
  );
});
