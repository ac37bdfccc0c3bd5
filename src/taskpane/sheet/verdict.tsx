import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { formatNumber } from "../../numbers/format";
import type { Rational } from "../../numbers/rational";
import type { Planned } from "../../planning/plan-sheet";
import { withDoubts } from "../../report/verdict";
import { Notice } from "../controls/notice";
import { SheetLink } from "../controls/sheet-link";

const useStyles = makeStyles({
  name: { color: tokens.colorNeutralForeground3, "::first-letter": { textTransform: "uppercase" } },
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

export function Total({ name, value }: { readonly name: string; readonly value: Rational }): ReactNode {
  const styles = useStyles();
  return (
    <div>
      <div className={styles.name}>{name}</div>
      <div className={styles.total}>{formatNumber(value)}</div>
    </div>
  );
}
