import { Button, Input, Label, makeStyles, tokens } from "@fluentui/react-components";
import { type FormEvent, type ReactNode, useId, useState } from "react";
import type { Field } from "../../input/lists/understanding";
import { LONGEST_STORED_TEXT } from "../../workbook/stored/choices";
import { Hint, Stack } from "../controls/layout";
import { useCommands } from "../state/use-commands";

const useStyles = makeStyles({
  field: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: tokens.spacingVerticalXS },
});

/** The figures that the sheet lacks. They are saved on leaving a field, so that none is typed and then not used. */
export default function Fields({
  sheet,
  fields,
}: {
  readonly sheet: string;
  readonly fields: readonly Field[];
}): ReactNode {
  const [id, styles, { choose }] = [useId(), useStyles(), useCommands()];
  const [typed, setTyped] = useState<Record<string, string>>({});
  // What is being saved shows until the sheet has been read again.
  const [saving, setSaving] = useState({ fields, typed });
  const shown = { ...(saving.fields === fields && saving.typed), ...typed };
  const isChanged = Object.keys(typed).length > 0;

  function save(event: FormEvent): void {
    event.preventDefault();
    if (!isChanged) return;
    choose(sheet, { fields: typed });
    setSaving({ fields, typed: shown });
    setTyped({});
  }

  return (
    <form onSubmit={save} onBlur={save}>
      <Stack>
        {fields.map(({ key, label, hint, value }) => (
          <div key={key} className={styles.field}>
            <Label htmlFor={id + key}>{label}</Label>
            <Input
              id={id + key}
              value={shown[key] ?? value}
              maxLength={LONGEST_STORED_TEXT}
              aria-describedby={`${id + key}-hint`}
              onChange={(_, { value: text }) => setTyped({ ...typed, [key]: text })}
            />
            <Hint id={`${id + key}-hint`}>{hint}</Hint>
          </div>
        ))}
        <Button type="submit" disabledFocusable={!isChanged}>
          Save with this sheet
        </Button>
      </Stack>
    </form>
  );
}
