import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Icon } from "./icon";

const useStyles = makeStyles({
  notice: {
    display: "grid",
    gridTemplateColumns: "auto minmax(0, 1fr) auto",
    alignItems: "start",
    padding: tokens.spacingHorizontalM,
    borderRadius: tokens.borderRadiusLarge,
    // Forced colours take the fill away and draw this in its place.
    border: `${tokens.strokeWidthThin} solid transparent`,
  },
  words: {
    display: "grid",
    gap: tokens.spacingVerticalXS,
    paddingLeft: tokens.spacingHorizontalS,
    color: tokens.colorNeutralForeground1,
  },
  headline: { fontWeight: tokens.fontWeightSemibold },
  good: { backgroundColor: tokens.colorStatusSuccessBackground1, color: tokens.colorStatusSuccessForeground1 },
  warning: { backgroundColor: tokens.colorStatusWarningBackground1, color: tokens.colorStatusWarningForeground1 },
  bad: { backgroundColor: tokens.colorStatusDangerBackground1, color: tokens.colorStatusDangerForeground1 },
  info: { backgroundColor: tokens.colorNeutralBackground3, color: tokens.colorNeutralForeground2 },
});

interface Props {
  readonly tone: "good" | "warning" | "bad" | "info";
  readonly headline: string;
  readonly action?: ReactNode;
  readonly children?: ReactNode;
}

export function Notice({ tone, headline, action, children }: Props): ReactNode {
  const styles = useStyles();
  return (
    <div className={mergeClasses(styles.notice, styles[tone])}>
      <Icon name={tone} />
      <div className={styles.words}>
        <strong className={styles.headline}>{headline}</strong>
        {children}
      </div>
      {action}
    </div>
  );
}
