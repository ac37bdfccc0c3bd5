import { Button, Checkbox } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Overview } from "../../planning/overview";
import { describeFault } from "../../workbook/fault";
import { SOLVER_GOALS, type SolverGoal } from "../../workbook/stored/solver-model";
import { Choice } from "../controls/choice";
import { ConstraintList } from "./constraint-list";
import { Trouble } from "../controls/faults";
import { Fold, Hint, Screen, Section } from "../controls/layout";
import { SavedField } from "./reference-field";
import { singlePress } from "../controls/single-press";
import type { SideScreenProps } from "../sheet/run-screen";
import { type FormulaEditor, useFormulaEditor } from "./use-formula-editor";

const GOALS: Record<SolverGoal, string> = {
  maximize: "Maximize",
  minimize: "Minimize",
  value: "Reach a value",
  unknown: "(choose an aim)",
};

function describeState({ model, sheet }: FormulaEditor, overview: Overview): string {
  if (!model.variables) return "Start with the cells to decide.";
  if (overview.sheet === sheet && overview.found?.faults) return describeFault(overview.found.faults[0]);
  return "Saved in the workbook, as Solver saves a model.";
}

/** Says which of the sheet's own cells are the decisions, the goal and the limits. */
export default function FormulasScreen({ overview, onClose }: SideScreenProps): ReactNode {
  const editor = useFormulaEditor(overview, onClose);
  const { sheet, model, save, choose } = editor;
  const [open, setOpen] = useState<number | "new" | null>(null);
  const [ignoredIntegers] = useState(model.ignoresIntegers);
  const isFormOpen = open === "new" || (open !== null && open < model.constraints.length);

  // Closing would lose what was typed into a field that could not be saved.
  function finish(): void {
    const refused = document.querySelector<HTMLInputElement>("input[aria-invalid=true]");
    if (refused) refused.focus();
    else editor.finish();
  }

  const footer = (
    <>
      <div role="status">
        <Hint>{isFormOpen ? "Save or cancel the limit first." : describeState(editor, overview)}</Hint>
      </div>
      <Button appearance="primary" size="large" disabledFocusable={isFormOpen} {...singlePress(finish)}>
        Done
      </Button>
    </>
  );
  return (
    <Screen title="Formula model" subtitle={sheet} footer={footer}>
      <Trouble />
      <Section title="To decide">
        <SavedField
          label="Decision cells"
          hint="The plan is written into these, such as B2:D2,F5."
          sheet={sheet}
          takesSeveral
          saved={model.variables}
          onSave={(variables) => save(() => ({ variables }))}
        />
        <Checkbox
          label="0 or more, unless a limit says otherwise"
          checked={model.nonNegative}
          onChange={(_, { checked }) => choose({ nonNegative: checked === true })}
        />
        {ignoredIntegers && (
          <Checkbox
            label="Ignore whole-number limits"
            checked={model.ignoresIntegers === true}
            onChange={(_, { checked }) => choose({ ignoresIntegers: checked === true })}
          />
        )}
      </Section>
      <Section title="Goal">
        <SavedField
          label="Goal cell"
          hint="The formula for total profit or cost."
          sheet={sheet}
          saved={model.objective ?? ""}
          onSave={(objective) => save(() => ({ objective }))}
        />
        <Choice
          label="Aim"
          values={[...new Set([...SOLVER_GOALS, model.goal])]}
          value={model.goal}
          describe={(goal) => GOALS[goal]}
          onChange={(goal) => choose({ goal })}
        />
        {model.goal === "value" && (
          <SavedField label="Value to reach" saved={model.target} onSave={(target) => save(() => ({ target }))} />
        )}
      </Section>
      <Section title="Limits">
        <ConstraintList editor={editor} open={isFormOpen ? open : null} onOpen={setOpen} />
        <Hint>Decisions may be fractions, unless a limit makes them whole numbers or yes or no.</Hint>
      </Section>
      {editor.isSaved && (
        <Fold title="Remove this model">
          <Hint>This removes it from Excel's Solver too, and cannot be undone. Your cells stay as they are.</Hint>
          <Button {...singlePress(editor.remove)}>Remove the model</Button>
        </Fold>
      )}
    </Screen>
  );
}
