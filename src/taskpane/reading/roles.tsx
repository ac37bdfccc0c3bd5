import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Part, Understanding } from "../../input/lists/understanding";
import { cellKey, columnLetters, formatArea } from "../../workbook/address";
import { MOST_LINES } from "../brief";
import { Choice } from "../controls/choice";
import { LeftOut } from "../controls/figures";
import { Hint, Section, Stack } from "../controls/layout";
import { singlePress } from "../controls/single-press";
import { useCommands } from "../state/use-commands";

function RoleChoice({ label, part }: { readonly label: string; readonly part: Part }): ReactNode {
  const { choose } = useCommands();
  const { cell, role, options } = part;
  // The sheet is read again before the part shows its new role.
  const [asked, setAsked] = useState<{ part: Part; role: string } | null>(null);
  const roles = Object.keys(options);
  return (
    <Choice
      label={label}
      isBeside
      values={roles}
      value={asked?.part === part ? asked.role : role}
      describe={(option) => options[option]}
      onChange={(chosen) => {
        setAsked({ part, role: chosen });
        choose(cell.sheet, { roles: [{ cell, role: chosen, instead: roles }] });
      }}
    />
  );
}

interface Props {
  readonly sheet: string;
  readonly understanding: Understanding;
  readonly hasChoices: boolean;
}

/** Each column with its role, the rows that were left out, and the planner's other answers. All can be changed. */
export default function Roles({ sheet, understanding: { lists, chosen }, hasChoices }: Props): ReactNode {
  const { choose } = useCommands();
  const keyOf = ({ cell, role }: Part): string => `${cellKey(cell)} ${role}`;
  const listed = lists.flatMap(({ columns, rowsLeftOut }) => [...columns, ...rowsLeftOut]);
  const others = chosen.filter(
    ({ cell, role }) => !listed.some((part) => cellKey(part.cell) === cellKey(cell) && role in part.options),
  );
  return (
    <>
      {lists.slice(0, MOST_LINES).map(({ title, area, columns, rowsLeftOut }) => (
        <Section key={cellKey(area)} title={`${title}, as read from ${formatArea(area)}`}>
          {columns.map((part) => (
            <RoleChoice key={part.cell.left} label={`${columnLetters(part.cell.left)}: ${part.title}`} part={part} />
          ))}
          {rowsLeftOut.slice(0, MOST_LINES).map((part) => (
            <RoleChoice key={keyOf(part)} label={part.title} part={part} />
          ))}
          <LeftOut of={rowsLeftOut} noun="row" />
        </Section>
      ))}
      <LeftOut of={lists} noun="list" />
      {others.length > 0 && (
        <Section title="Your other answers">
          {others.map((part) => (
            <RoleChoice key={keyOf(part)} label={`${formatArea(part.cell)}: ${part.title}`} part={part} />
          ))}
        </Section>
      )}
      <Stack>
        <Hint>Change what is wrong. Your choices are saved with this sheet, and follow its columns.</Hint>
        {hasChoices && <Button {...singlePress(() => choose(sheet, null))}>Forget my choices</Button>}
      </Stack>
    </>
  );
}
