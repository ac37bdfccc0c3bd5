import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { showNumber } from "../../numbers/number-format";
import type { Planned } from "../../planning/plan-sheet";
import { withDoubts } from "../../report/verdict";
import { Notice } from "../controls/notice";
import { SheetLink } from "../controls/sheet-link";

const useStyles = makeStyles({
  name: { color: tokens.colorNeutralForeground3 },
  total: { ...typographyStyles.title2, color: tokens.colorBrandForeground1 },
});

/** How a run ended, and the way to all of its result. */
export function Verdict({ outcome }: { readonly outcome: Planned }): ReactNode {
  const { kind, input, answer, resultSheet, confirmation } = outcome;
  const { tone, headline, detail } = withDoubts(kind.verdict(input, answer), input.doubts);
  return (
    <Notice tone={confirmation?.kind === "disagrees" ? "warning" : tone} headline={headline}>
      <span>{detail}</span>
      <SheetLink sheet={resultSheet}>Open the result sheet</SheetLink>
    </Notice>
  );
}

/** The goal's value. */
export function Total({
  name,
  outcome: { kind, input, answer },
}: {
  readonly name: string;
  readonly outcome: Planned;
}): ReactNode {
  const styles = useStyles();
  const { objective } = kind.standing(answer);
  if (!objective) return null;
  return (
    <div>
      <div className={styles.name}>{name}</div>
      <div className={styles.total}>{showNumber(objective, kind.goalFormat(input))}</div>
    </div>
  );
}
