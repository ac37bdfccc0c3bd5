import { Button, Radio, RadioGroup } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { countOf } from "../../model/words";
import type { Overview } from "../../planning/overview";
import { PICKED_RANGES } from "../../sheets/picked-ranges/kind";
import { OPTIONAL_ROLES, type PickedRanges, REQUIRED_ROLES, type RangeRole } from "../../workbook/stored/picked-ranges";
import { Trouble } from "../controls/faults";
import { Hint, List, Paragraph, Screen, Section } from "../controls/layout";
import { singlePress } from "../controls/single-press";
import type { SideScreenProps } from "../sheet/run-screen";
import { RangeRow } from "./range-row";
import { type Picker, usePicker } from "./use-picker";

const SENSES: Record<PickedRanges["sense"], string> = { maximize: "Maximize", minimize: "Minimize" };
const LAYOUTS: Record<PickedRanges["constraintsIn"], string> = { rows: "A row", columns: "A column" };

interface EitherProps<T extends string> {
  readonly title: string;
  readonly labels: Record<T, string>;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

function Either<T extends string>({ title, labels, value, onChange }: EitherProps<T>): ReactNode {
  return (
    <Section title={title}>
      <RadioGroup
        aria-label={title}
        layout="horizontal"
        value={value}
        onChange={(_, data) => onChange(data.value as T)}
      >
        {Object.entries<string>(labels).map(([option, label]) => (
          <Radio key={option} value={option} label={label} />
        ))}
      </RadioGroup>
    </Section>
  );
}

function describeState({ picked, sheet }: Picker, overview: Overview): string {
  const missing = REQUIRED_ROLES.filter((role) => typeof picked.ranges[role] !== "object").length;
  if (missing > 0) return `${countOf(missing, "range")} still to pick.`;
  if (overview.sheet !== sheet || overview.found?.kind.id !== PICKED_RANGES.id) return "Saved in the workbook.";
  return overview.found.faults?.[0].message ?? "Saved in the workbook, and ready to solve.";
}

export default function RangesScreen({ overview, onClose }: SideScreenProps): ReactNode {
  const picker = usePicker(overview, onClose);
  const { sense, constraintsIn } = picker.picked;
  const rows = (roles: readonly RangeRole[]): ReactNode => (
    <List>
      {roles.map((role) => (
        <RangeRow key={role} role={role} picker={picker} />
      ))}
    </List>
  );
  const footer = (
    <>
      <div role="status">
        <Hint>{describeState(picker, overview)}</Hint>
      </div>
      <Button appearance="primary" size="large" {...singlePress(picker.finish)}>
        Done
      </Button>
    </>
  );
  return (
    <Screen title="Pick ranges" subtitle={picker.sheet} footer={footer}>
      <Trouble />
      <Paragraph>Select cells in the sheet, then say here what they hold.</Paragraph>
      <Either title="Goal" labels={SENSES} value={sense} onChange={(value) => picker.choose({ sense: value })} />
      <Either
        title="Each limit is"
        labels={LAYOUTS}
        value={constraintsIn}
        onChange={(value) => picker.choose({ constraintsIn: value })}
      />
      <Section title="Needed">{rows(REQUIRED_ROLES)}</Section>
      <Section title="Optional">{rows(OPTIONAL_ROLES)}</Section>
      {picker.isSaved && (
        <Section title="Back to automatic">
          <Button onClick={picker.backToAutomatic}>Forget these ranges</Button>
          <Hint>Wholeplan then looks for a model table by itself.</Hint>
        </Section>
      )}
    </Screen>
  );
}
