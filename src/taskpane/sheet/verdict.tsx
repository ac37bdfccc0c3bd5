import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { showNumber } from "../../numbers/number-format";
import type { Planned } from "../../planning/plan-sheet";
import { withDoubts } from "../../report/verdict";
import { Notice } from "../controls/notice";
import { SheetLink } from "../controls/sheet-link";
import { ConfirmationNotice } from "./confirmation";

const useStyles = makeStyles({
  name: { color: tokens.colorNeutralForeground3 },
  total: { ...typographyStyles.title2, color: tokens.colorBrandForeground1 },
});

/** How a run ended, and the way to all of its result. */
function Verdict({ outcome }: { readonly outcome: Planned }): ReactNode {
  const { kind, input, answer, resultSheet, confirmation } = outcome;
  const { tone, headline, detail } = withDoubts(kind.verdict(input, answer), input.doubts);
  return (
    <Notice tone={confirmation?.kind === "disagrees" ? "warning" : tone} headline={headline}>
      <span>{detail}</span>
      <SheetLink sheet={resultSheet}>Open the result sheet</SheetLink>
    </Notice>
  );
}

/** The head of a result. If Excel disagrees with it, that comes first. */
export function ResultHead({ outcome }: { readonly outcome: Planned }): ReactNode {
  const styles = useStyles();
  const { kind, input, answer, confirmation } = outcome;
  const disagrees = confirmation?.kind === "disagrees";
  const notice = confirmation && answer.objective && !answer.relaxed && (
    <ConfirmationNotice confirmation={confirmation} sheet={input.sheet} />
  );
  return (
    <>
      {disagrees && notice}
      <Verdict outcome={outcome} />
      {answer.objective && (
        <div>
          <div className={styles.name}>{kind.brief.goal(input, answer)}</div>
          <div className={styles.total}>{showNumber(answer.objective, kind.goalFormat(input))}</div>
        </div>
      )}
      {!disagrees && notice}
    </>
  );
}
