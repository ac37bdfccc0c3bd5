import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Answer } from "../../model/answer";
import type { Alternatives } from "../../sheets/kind";
import { Paged } from "../controls/blocks";
import { Hint, Section } from "../controls/layout";
import { singlePress } from "../controls/single-press";

interface Props {
  readonly plans: Alternatives<Answer>;
  readonly onApply: (answer: Answer) => void;
}

/** One at a time, since a hundred plans of many items each would bury the rest of the pane. */
export function AlternativePlans({ plans, onApply }: Props): ReactNode {
  const { inUse } = plans;
  const [index, setIndex] = useState(Math.max(0, inUse));
  return (
    <Section title="All best plans">
      <Hint>{plans.summary}</Hint>
      {(plans.count > 1 || inUse < 0) && (
        <>
          <Paged pages={plans} index={index} onChange={setIndex} />
          <Button disabledFocusable={index === inUse} {...singlePress(() => onApply(plans.choose(index)))}>
            {index === inUse ? "This plan is in use" : "Use this plan"}
          </Button>
        </>
      )}
    </Section>
  );
}
