import { Label, Select, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactNode, useId } from "react";

const useStyles = makeStyles({
  choice: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: tokens.spacingVerticalXS },
  select: { minWidth: 0 },
});

interface ChoiceProps<T> {
  readonly label: string;
  readonly values: readonly T[];
  readonly value: T;
  readonly describe: (value: T) => string;
  readonly onChange: (value: T) => void;
}

export function Choice<T extends string | number>({
  label,
  values,
  value,
  describe,
  onChange,
}: ChoiceProps<T>): ReactNode {
  const id = useId();
  const styles = useStyles();
  return (
    <div className={styles.choice}>
      <Label htmlFor={id}>{label}</Label>
      <Select
        id={id}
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
