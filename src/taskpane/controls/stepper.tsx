import { Button, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  stepper: { display: "flex", alignItems: "center", justifyContent: "space-between", gap: tokens.spacingHorizontalS },
  slider: { width: "100%", margin: 0, accentColor: tokens.colorBrandBackground },
});

/** With more steps than this, a slider saves clicks. */
const FEW_STEPS = 6;

interface Props {
  readonly noun: string;
  readonly count: number;
  /** From 0. */
  readonly index: number;
  readonly onChange: (index: number) => void;
}

/** Goes above what it controls, so that its buttons stay put when that changes height. */
export function Stepper({ noun, count, index, onChange }: Props): ReactNode {
  const styles = useStyles();
  if (count < 2) return null;
  const button = (label: string, to: number): ReactNode => (
    <Button
      size="small"
      aria-label={`${label} ${noun.toLowerCase()}`}
      disabledFocusable={to < 0 || to >= count}
      onClick={() => onChange(to)}
    >
      {label}
    </Button>
  );
  return (
    <>
      <div className={styles.stepper}>
        {button("Previous", index - 1)}
        <span aria-live="polite">{`${noun} ${index + 1} of ${count}`}</span>
        {button("Next", index + 1)}
      </div>
      {count > FEW_STEPS && (
        <input
          type="range"
          className={styles.slider}
          aria-label={noun}
          min={1}
          max={count}
          value={index + 1}
          onChange={(event) => onChange(event.target.valueAsNumber - 1)}
        />
      )}
    </>
  );
}
