import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Plan, Problem } from "../../model/problem";
import type { Optima } from "../../model/solution";
import { equals } from "../../numbers/rational";
import { describeOptima } from "../../report/solution/comparisons";
import { PlanFigures } from "../controls/figures";
import { Hint, Section } from "../controls/layout";
import { singlePress } from "../controls/single-press";
import { Stepper } from "../controls/stepper";

interface Props {
  readonly problem: Problem;
  readonly optima: Optima;
  readonly inUse: Plan;
  readonly onApply: (plan: Plan) => void;
}

/** One at a time, since a hundred plans of many items each would bury the rest of the pane. */
export function OptimaList({ problem, optima, inUse, onApply }: Props): ReactNode {
  const { plans } = optima;
  const used = plans.findIndex((plan) => plan.every((value, index) => equals(value, inUse[index])));
  const [index, setIndex] = useState(Math.max(0, used));
  return (
    <Section title="All best plans">
      <Hint>{describeOptima(optima)}</Hint>
      {plans.some((_, other) => other !== used) && (
        <>
          <Stepper noun="Plan" count={plans.length} index={index} onChange={setIndex} />
          <PlanFigures problem={problem} plan={plans[index]} />
          <Button disabledFocusable={index === used} {...singlePress(() => onApply(plans[index]))}>
            {index === used ? "This plan is in use" : "Use this plan"}
          </Button>
        </>
      )}
    </Section>
  );
}
