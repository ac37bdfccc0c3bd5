import { Button, Input, Label, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { type ReactNode, useId, useState } from "react";
import { faultsOf } from "../../workbook/fault";
import { shortArea, shortReferences } from "./reference-words";
import { usePane } from "../state/pane";
import { Hint } from "../controls/layout";
import { singlePress } from "../controls/single-press";

const useStyles = makeStyles({
  field: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: tokens.spacingVerticalXS },
  line: { display: "flex", gap: tokens.spacingHorizontalXS },
  input: { flexGrow: 1, minWidth: 0 },
  button: { flexShrink: 0 },
  error: { ...typographyStyles.caption1, color: tokens.colorStatusDangerForeground1 },
});

export function wordsOf(error: unknown): string {
  return faultsOf(error)
    .map(({ message }) => message)
    .join(" ");
}

export function FieldError({ children }: { readonly children: string }): ReactNode {
  const styles = useStyles();
  return (
    children && (
      <div role="alert" className={styles.error}>
        {children}
      </div>
    )
  );
}

interface Common {
  readonly label: string;
  readonly hint?: string;
  /** References to this sheet need not name it. Without it the field takes no selection. */
  readonly sheet?: string;
  readonly takesSeveral?: boolean;
}

interface Props extends Common {
  readonly text: string;
  readonly error?: string;
  readonly autoFocus?: boolean;
  readonly onChange: (text: string) => void;
  /** On Enter, on leaving the field, and on taking the selection. */
  readonly onCommit?: (text: string) => void;
}

/** Cells, typed or taken from the selection. */
export function ReferenceField(props: Props): ReactNode {
  const { label, hint, sheet, takesSeveral, text, error = "", autoFocus, onChange, onCommit } = props;
  const { workbook, attempt } = usePane();
  const styles = useStyles();
  const id = useId();

  const selectionButton = (words: string, before: string): ReactNode => {
    const take = async (home: string): Promise<void> => {
      const cells = shortArea(await workbook.selection(), home);
      const next = before ? `${before},${cells}` : cells;
      onChange(next);
      onCommit?.(next);
    };
    return (
      sheet !== undefined && (
        <Button
          size="small"
          className={styles.button}
          aria-label={`${words} for ${label}`}
          {...singlePress(() => attempt(() => take(sheet)))}
        >
          {words}
        </Button>
      )
    );
  };

  return (
    <div className={styles.field}>
      <Label htmlFor={id}>{label}</Label>
      <div className={styles.line}>
        <Input
          id={id}
          className={styles.input}
          value={text}
          autoFocus={autoFocus}
          autoComplete="off"
          spellCheck={false}
          aria-invalid={error !== ""}
          aria-describedby={hint && `${id}-hint`}
          onChange={(_, { value }) => onChange(value)}
          onBlur={() => onCommit?.(text)}
          onKeyDown={({ key }) => key === "Enter" && onCommit?.(text)}
        />
        {selectionButton("Use selection", "")}
      </div>
      <FieldError>{error}</FieldError>
      {hint && <Hint id={`${id}-hint`}>{hint}</Hint>}
      {takesSeveral && text.trim() && <div>{selectionButton("Add selection", text.trim())}</div>}
    </div>
  );
}

interface SavedProps extends Common {
  readonly saved: string;
  readonly onSave: (text: string) => Promise<void>;
}

/** A field that saves itself. What could not be saved stays in it, with the reason. */
export function SavedField({ saved, onSave, ...common }: SavedProps): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const [error, setError] = useState("");
  const shown = common.sheet === undefined ? saved : shortReferences(saved, common.sheet);

  function commit(text: string): void {
    const saving = text === shown ? Promise.resolve() : onSave(text);
    saving.then(
      () => {
        setError("");
        setDraft((current) => (current === text ? null : current));
      },
      (failure: unknown) => setError(wordsOf(failure)),
    );
  }

  function change(text: string): void {
    setDraft(text);
    setError("");
  }

  return <ReferenceField {...common} text={draft ?? shown} error={error} onChange={change} onCommit={commit} />;
}
