import { Button, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { singlePress } from "./single-press";

const useStyles = makeStyles({
  card: {
    width: "100%",
    justifyContent: "start",
    alignItems: "start",
    padding: tokens.spacingHorizontalM,
    borderRadius: tokens.borderRadiusLarge,
    textAlign: "left",
  },
  title: {
    display: "block",
    color: tokens.colorBrandForeground1,
    "@media (forced-colors: active)": { color: "inherit" },
  },
  text: { display: "block", fontWeight: tokens.fontWeightRegular },
});

interface Props {
  readonly title: string;
  readonly text: string;
  readonly icon?: ReactElement;
  readonly onPress: () => void;
}

export function CardButton({ title, text, icon, onPress }: Props): ReactNode {
  const styles = useStyles();
  return (
    <Button className={styles.card} icon={icon} {...singlePress(onPress)}>
      <span>
        <span className={styles.title}>{title}</span> <span className={styles.text}>{text}</span>
      </span>
    </Button>
  );
}
