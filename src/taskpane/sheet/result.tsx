import { Button } from "@fluentui/react-components";
import { type ReactNode, useMemo } from "react";
import type { Answer } from "../../model/answer";
import type { SolveOptions } from "../../model/options";
import type { Planned } from "../../planning/plan-sheet";
import { TITLES } from "../../report/solution/words";
import { Sections } from "../controls/blocks";
import { Fold } from "../controls/layout";
import { singlePress } from "../controls/single-press";
import { AlternativePlans } from "./alternatives";
import { SaveCertificate } from "./files";
import { ResultHead } from "./verdict";

interface Props {
  readonly outcome: Planned;
  readonly options: SolveOptions;
  readonly onApply: (answer: Answer) => void;
  readonly onExplain: () => void;
  /** What to ask next. */
  readonly children: ReactNode;
}

/** The answer in brief. The result sheet has all of it. */
export function Result({ outcome, options, onApply, onExplain, children }: Props): ReactNode {
  const { kind, input, answer } = outcome;
  const [blocks, about, plans] = useMemo(
    () =>
      [
        kind.brief.answer(input, answer),
        kind.brief.about?.(input, answer),
        kind.alternatives?.(input, answer),
      ] as const,
    [kind, input, answer],
  );
  const hasProofToSave = kind.certify && answer.proof !== "none" && answer.status !== "unbounded" && !answer.relaxed;
  return (
    <>
      <ResultHead outcome={outcome} />
      <Sections blocks={blocks} sheet={input.sheet} />
      {plans && <AlternativePlans plans={plans} onApply={onApply} />}
      {children}
      {about && (
        <Fold title={TITLES.proof}>
          <Sections blocks={about} />
          {kind.working && <Button {...singlePress(onExplain)}>How it was solved</Button>}
          {hasProofToSave && <SaveCertificate outcome={outcome} options={options} />}
        </Fold>
      )}
    </>
  );
}
