import { Label, Select, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactNode, useId } from "react";

const useStyles = makeStyles({
  choice: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: tokens.spacingVerticalXS },
  beside: { gridTemplateColumns: "minmax(0, 2fr) minmax(0, 3fr)", alignItems: "center" },
  select: { minWidth: 0 },
});

interface ChoiceProps<T> {
  readonly label: string;
  /** The label stands on the left, for a long list of choices. */
  readonly isBeside?: boolean;
  readonly values: readonly T[];
  readonly value: T;
  readonly describe: (value: T) => string;
  readonly onChange: (value: T) => void;
}

export function Choice<T extends string | number>({
  label,
  isBeside,
  values,
  value,
  describe,
  onChange,
}: ChoiceProps<T>): ReactNode {
  const id = useId();
  const styles = useStyles();
  return (
    <div className={mergeClasses(styles.choice, isBeside && styles.beside)}>
      <Label htmlFor={id} size={isBeside ? "small" : undefined}>
        {label}
      </Label>
      <Select
        id={id}
        size={isBeside ? "small" : undefined}
        select={{ className: styles.select }}
        value={value}
        onChange={(event) => onChange(values[event.target.selectedIndex])}
      >
        {values.map((option) => (
          <option key={option} value={option}>
            {describe(option)}
          </option>
        ))}
      </Select>
    </div>
  );
}
