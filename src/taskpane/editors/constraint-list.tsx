import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type FormEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { SOLVER_RELATIONS, type SolverConstraint, compares } from "../../workbook/stored/solver-model";
import { RELATION_WORDS, describeConstraint, shortReferences } from "./reference-words";
import { usePane } from "../state/pane";
import type { FormulaEditor } from "./use-formula-editor";
import { Choice } from "../controls/choice";
import { Icon } from "../controls/icon";
import { ButtonRow, List } from "../controls/layout";
import { FieldError, ReferenceField, wordsOf } from "./reference-field";
import { singlePress } from "../controls/single-press";

const NEW_CONSTRAINT: SolverConstraint = { left: "", relation: "<=", right: "" };

const useStyles = makeStyles({
  row: {
    display: "flex",
    alignItems: "center",
    padding: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalXS} ${tokens.spacingVerticalXS} ${tokens.spacingHorizontalMNudge}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  words: { flexGrow: 1, minWidth: 0, overflowWrap: "anywhere" },
  edit: { minWidth: "auto", flexShrink: 0 },
  form: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gap: tokens.spacingVerticalS,
    padding: tokens.spacingHorizontalMNudge,
    borderRadius: tokens.borderRadiusMedium,
    border: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke1}`,
  },
});

interface FormProps {
  readonly sheet: string;
  readonly before: SolverConstraint;
  readonly onSave: (constraint: SolverConstraint) => Promise<void>;
  readonly onClose: () => void;
}

function ConstraintForm({ sheet, before, onSave, onClose }: FormProps): ReactNode {
  const styles = useStyles();
  const [left, setLeft] = useState(shortReferences(before.left, sheet));
  const [right, setRight] = useState(shortReferences(before.right, sheet));
  const [relation, setRelation] = useState(before.relation);
  const [error, setError] = useState("");
  const form = useRef<HTMLFormElement>(null);
  const isSaving = useRef(false);
  useEffect(() => {
    form.current?.scrollIntoView({ block: "nearest" });
  }, [error]);

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (isSaving.current) return;
    if (!left.trim()) return setError("Name the cells that the limit applies to.");
    if (compares(relation) && !right.trim()) return setError("Give the limit: a number, or the cells that hold it.");
    // A side that was not edited keeps the very text that Solver saved.
    const kept = (text: string, saved: string): string => (text === shortReferences(saved, sheet) ? saved : text);
    isSaving.current = true;
    onSave({ left: kept(left, before.left), relation, right: kept(right, before.right) })
      .then(onClose, (failure: unknown) => setError(wordsOf(failure)))
      .finally(() => (isSaving.current = false));
  }

  return (
    <form ref={form} className={styles.form} onSubmit={submit}>
      <ReferenceField label="Cells" sheet={sheet} text={left} onChange={setLeft} autoFocus />
      <Choice
        label="Must be"
        values={[...new Set([...SOLVER_RELATIONS.filter((option) => option !== "alldifferent"), before.relation])]}
        value={relation}
        describe={(option) => RELATION_WORDS[option]}
        onChange={setRelation}
      />
      {compares(relation) && <ReferenceField label="Number or cells" sheet={sheet} text={right} onChange={setRight} />}
      <FieldError>{error}</FieldError>
      <ButtonRow>
        <Button type="submit" appearance="primary">
          Save limit
        </Button>
        <Button onClick={onClose}>Cancel</Button>
      </ButtonRow>
    </form>
  );
}

interface Props {
  readonly editor: FormulaEditor;
  /** The constraint whose form is open. */
  readonly open: number | "new" | null;
  readonly onOpen: (open: Props["open"]) => void;
}

export function ConstraintList({ editor: { sheet, model, save }, open, onOpen }: Props): ReactNode {
  const styles = useStyles();
  const { attempt } = usePane();
  const add = useRef<HTMLButtonElement>(null);
  const wasOpen = useRef(false);
  const isDeleting = useRef(false);
  // The keyboard's place goes with the form.
  useEffect(() => {
    if (open === null && wasOpen.current && document.hasFocus()) add.current?.focus();
    wasOpen.current = open !== null;
  }, [open]);

  const splice = (index: number | "new", ...added: SolverConstraint[]): Promise<void> =>
    save(({ constraints }) => ({
      constraints:
        index === "new" ? [...constraints, ...added] : constraints.flatMap((old, i) => (i === index ? added : old)),
    }));
  const form = (index: number | "new", before: SolverConstraint): ReactNode => (
    <ConstraintForm
      sheet={sheet}
      before={before}
      onSave={(edited) => splice(index, edited)}
      onClose={() => onOpen(null)}
    />
  );

  // Until the list is drawn again, its indexes are out of date.
  function remove(index: number): void {
    if (isDeleting.current) return;
    isDeleting.current = true;
    add.current?.focus({ preventScroll: true });
    attempt(() => splice(index).finally(() => (isDeleting.current = false)));
  }

  return (
    <>
      <List>
        {model.constraints.map((constraint, index) => {
          if (index === open) return <li key={index}>{form(index, constraint)}</li>;
          const words = describeConstraint(constraint, sheet);
          const small = { size: "small", appearance: "subtle", disabled: open !== null } as const;
          return (
            <li key={index} className={styles.row}>
              <span className={styles.words}>{words}</span>
              <Button
                {...small}
                className={styles.edit}
                aria-label={`Edit ${words}`}
                onClick={() => isDeleting.current || onOpen(index)}
              >
                Edit
              </Button>
              <Button
                {...small}
                icon={<Icon name="close" />}
                aria-label={`Delete ${words}`}
                {...singlePress(() => remove(index))}
              />
            </li>
          );
        })}
      </List>
      {open === "new" && form(open, NEW_CONSTRAINT)}
      {open === null && (
        <Button ref={add} icon={<Icon name="add" />} onClick={() => onOpen("new")}>
          Add a limit
        </Button>
      )}
    </>
  );
}
