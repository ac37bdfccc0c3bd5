import { Button, Input, Label, makeStyles, tokens } from "@fluentui/react-components";
import { type FormEvent, type ReactNode, useId, useState } from "react";
import { defaultSweep } from "../../analysis/sweep";
import type { SweepRequest } from "../../analysis/what-if";
import { formatNumber } from "../../numbers/format";
import type { Rational } from "../../numbers/rational";
import { Choice } from "../controls/choice";
import { Stack } from "../controls/layout";
import { type SweepField, type SweepTexts, readSweepRange } from "./sweep-range";

const LABELS: Record<SweepField, string> = { from: "From", to: "To", steps: "Steps" };

const useStyles = makeStyles({
  fields: { display: "grid", gridTemplateColumns: "3fr 3fr 2fr", gap: tokens.spacingHorizontalS },
  field: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: tokens.spacingVerticalXS },
  refusal: { color: tokens.colorStatusDangerForeground1 },
});

function suggest({ figure }: { readonly figure: Rational }): SweepTexts {
  const { from, to, steps } = defaultSweep(figure);
  return { from: formatNumber(from), to: formatNumber(to), steps: `${steps}` };
}

interface Props {
  readonly limits: readonly { readonly name: string; readonly figure: Rational }[];
  readonly isBlocked: boolean;
  readonly onSweep: (request: SweepRequest) => void;
}

export function SweepForm({ limits, isBlocked, onSweep }: Props): ReactNode {
  const id = useId();
  const styles = useStyles();
  const [constraint, setConstraint] = useState(0);
  const [texts, setTexts] = useState(() => suggest(limits[0]));
  const [isRefused, setRefused] = useState(false);
  const range = readSweepRange(texts);
  const fault = isRefused && "refusal" in range ? range : null;

  function submit(event: FormEvent): void {
    event.preventDefault();
    setRefused("refusal" in range);
    if ("refusal" in range) document.getElementById(id + range.field)?.focus();
    else if (!isBlocked) onSweep({ constraint, ...range });
  }

  return (
    <form onSubmit={submit}>
      <Stack>
        <Choice
          label="Limit"
          values={limits.map((_, index) => index)}
          value={constraint}
          describe={(index) => limits[index].name}
          onChange={(index) => {
            setConstraint(index);
            setTexts(suggest(limits[index]));
          }}
        />
        <div className={styles.fields}>
          {(Object.keys(LABELS) as SweepField[]).map((field) => (
            <div key={field} className={styles.field}>
              <Label htmlFor={id + field}>{LABELS[field]}</Label>
              <Input
                id={id + field}
                value={texts[field]}
                aria-invalid={fault?.field === field}
                onChange={(_, { value }) => setTexts({ ...texts, [field]: value })}
              />
            </div>
          ))}
        </div>
        {fault && (
          <div role="alert" className={styles.refusal}>
            {LABELS[fault.field]}: {fault.refusal}
          </div>
        )}
        <Button type="submit" disabledFocusable={isBlocked}>
          Sweep
        </Button>
      </Stack>
    </form>
  );
}
