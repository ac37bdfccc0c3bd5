import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Plan, Problem } from "../../model/problem";
import { countOf } from "../../model/words";
import { type Figure, MOST_LINES, briefPlan, more } from "../brief";
import { Hint } from "./layout";
import { decisionsOf } from "../../model/parts/values";

const useStyles = makeStyles({
  list: { margin: 0 },
  row: {
    display: "flex",
    justifyContent: "space-between",
    gap: tokens.spacingHorizontalM,
    padding: `${tokens.spacingVerticalXS} 0`,
    borderTop: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke3}`,
  },
  value: {
    margin: 0,
    flexShrink: 0,
    maxWidth: "60%",
    textAlign: "right",
    fontWeight: tokens.fontWeightSemibold,
    fontVariantNumeric: "tabular-nums",
  },
});

/** Names on the left, their values on the right. */
export function Figures({ figures }: { readonly figures: readonly Figure[] }): ReactNode {
  const styles = useStyles();
  return (
    <>
      <dl className={styles.list}>
        {figures.slice(0, MOST_LINES).map(({ name, value }, index) => (
          <div key={index} className={styles.row}>
            <dt>{name}</dt>
            <dd className={styles.value}>{value}</dd>
          </div>
        ))}
      </dl>
      <LeftOut of={figures} noun="line" />
    </>
  );
}

export function PlanFigures({ problem, plan }: { readonly problem: Problem; readonly plan: Plan }): ReactNode {
  const { figures, zerosLeftOut } = briefPlan(decisionsOf(problem), plan);
  return (
    <>
      <Figures figures={figures} />
      {zerosLeftOut > 0 && <Hint>{countOf(zerosLeftOut, "decision")} at 0 not shown here.</Hint>}
    </>
  );
}

/** Owns up to a list that was cut at `MOST_LINES`. */
export function LeftOut({ of, noun }: { readonly of: readonly unknown[]; readonly noun: string }): ReactNode {
  return of.length > MOST_LINES && <Hint>{more(of, MOST_LINES, noun)} not shown here.</Hint>;
}
