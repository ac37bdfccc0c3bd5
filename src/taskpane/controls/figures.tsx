import { makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type ReactNode } from "react";
import { countOf } from "../../model/words";
import { MOST_LINES } from "../../report/blocks";
import { Hint, List } from "./layout";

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
  rule: {
    padding: `${tokens.spacingVerticalSNudge} ${tokens.spacingHorizontalMNudge}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  name: { fontWeight: tokens.fontWeightSemibold, color: tokens.colorBrandForeground2 },
  term: { display: "inline-block" },
});

/** Names on the left, their values on the right. */
export function Figures({ figures }: { readonly figures: readonly { name: string; value: string }[] }): ReactNode {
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

/** Each sum wraps between its terms, so that no number is parted from its name or its sign. */
export function Rules({ rules }: { readonly rules: readonly (readonly [name: string, rule: string])[] }): ReactNode {
  const styles = useStyles();
  return (
    <>
      <List>
        {rules.slice(0, MOST_LINES).map(([name, rule], index) => (
          <li key={index} className={styles.rule}>
            <span className={styles.name}>{name}:</span>
            {rule.split(/ (?=[+−≤≥=] )/).map((term, at) => (
              <Fragment key={at}>
                {" "}
                <span className={styles.term}>{term}</span>
              </Fragment>
            ))}
          </li>
        ))}
      </List>
      <LeftOut of={rules} noun="line" />
    </>
  );
}

/** Owns up to a list that was cut short. */
export function LeftOut({
  of,
  noun,
  most = MOST_LINES,
}: {
  of: readonly unknown[];
  noun: string;
  most?: number;
}): ReactNode {
  return of.length > most && <Hint>{countOf(of.length - most, `more ${noun}`)} not shown here.</Hint>;
}
