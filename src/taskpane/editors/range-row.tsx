import { Button, Link, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactNode, useId } from "react";
import { nameCells } from "../../workbook/address";
import type { RangeRole } from "../../workbook/stored/picked-ranges";
import { Icon } from "../controls/icon";
import { Hint } from "../controls/layout";
import { useCommands } from "../state/use-commands";
import type { Picker } from "./use-picker";

const ROLES: Record<RangeRole, { readonly label: string; readonly hint: string }> = {
  objective: { label: "Goal per unit", hint: "The profit or cost of one unit of each item" },
  coefficients: { label: "Use per unit", hint: "How much of each limit one unit of each item takes" },
  relations: { label: "Relations", hint: "≤, ≥ or = for each limit" },
  limits: { label: "Limits", hint: "The amount available or required" },
  types: { label: "Whole or not", hint: "Integer, binary or continuous; whole units if left out" },
  variableNames: { label: "Item names", hint: "What each item is called" },
  constraintNames: { label: "Limit names", hint: "What each limit is called" },
  lower: { label: "Lower bounds", hint: "The least of each item; 0 if left out" },
  upper: { label: "Upper bounds", hint: "The most of each item" },
  plan: { label: "Plan cells", hint: "Where the plan is written, over what is there" },
};

const useStyles = makeStyles({
  row: {
    display: "grid",
    gap: tokens.spacingVerticalXXS,
    paddingTop: tokens.spacingVerticalS,
    borderTop: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke3}`,
  },
  line: { display: "flex", alignItems: "center", gap: tokens.spacingHorizontalXS },
  label: { flexGrow: 1 },
  pick: { flexShrink: 0 },
  deleted: { color: tokens.colorStatusDangerForeground1 },
});

export function RangeRow({ role, picker }: { readonly role: RangeRole; readonly picker: Picker }): ReactNode {
  const styles = useStyles();
  const hintId = useId();
  const { selectCells } = useCommands();
  const { label, hint } = ROLES[role];
  const range = picker.picked.ranges[role];
  return (
    <li className={styles.row}>
      <div className={styles.line}>
        <span className={styles.label} aria-live="polite" aria-atomic="true">
          {label} {range === "deleted" && <span className={styles.deleted}>(cells deleted)</span>}
          {typeof range === "object" && (
            <Link inline onClick={() => selectCells(range)}>
              {nameCells(range, picker.sheet)}
            </Link>
          )}
        </span>
        {range && (
          <Button
            size="small"
            appearance="subtle"
            icon={<Icon name="close" />}
            aria-label={`Clear ${label}`}
            onClick={() => picker.clear(role)}
          />
        )}
        <Button
          size="small"
          className={styles.pick}
          aria-label={`Use selection for ${label}`}
          aria-describedby={hintId}
          onClick={() => picker.pickSelection(role)}
        >
          Use selection
        </Button>
      </div>
      <Hint id={hintId}>{hint}</Hint>
    </li>
  );
}
