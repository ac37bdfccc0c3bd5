import { type ReactNode, useMemo } from "react";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Solution } from "../../model/solution";
import { whyNot } from "../../report/solution/why-not";
import { FaultList } from "../controls/faults";
import { Section } from "../controls/layout";

interface Props {
  readonly model: SheetModel;
  readonly solution: Solution;
}

/** Why there is no best plan. A reason with a cell leads to it. */
export default function WhyNot({ model, solution }: Props): ReactNode {
  const reasons = useMemo(() => whyNot(model, solution), [model, solution]);
  return reasons.map(({ title, items }) => (
    <Section key={title} title={title}>
      <FaultList faults={items.map(({ text, cell }) => ({ message: text, cell }))} sheet={model.sheet} />
    </Section>
  ));
}
