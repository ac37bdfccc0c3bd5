import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Part, Understanding } from "../../input/lists/understanding";
import { MOST_LINES } from "../../report/blocks";
import { cellKey, columnLetters, nameCells } from "../../workbook/address";
import { Choice } from "../controls/choice";
import { LeftOut } from "../controls/figures";
import { Fold, Hint, Section, Stack } from "../controls/layout";
import { singlePress } from "../controls/single-press";
import { useCommands } from "../state/use-commands";

const MOST_UNFOLDED = 4;
const MOST_OPEN_LISTS = 3;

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

/** A long run of columns with one role, as periods are, is folded. */
function Columns({ columns }: { readonly columns: readonly Part[] }): ReactNode {
  const starts = columns.flatMap(({ role }, at) => (role === columns[at - 1]?.role ? [] : [at]));
  return starts.map((start, index) => {
    const run = columns.slice(start, starts[index + 1]);
    const choices = run.map((part) => (
      <RoleChoice key={part.cell.left} label={`${columnLetters(part.cell.left)}: ${part.title}`} part={part} />
    ));
    const [first, last] = [run[0], run[run.length - 1]];
    if (run.length <= MOST_UNFOLDED) return choices;
    return (
      <Fold key={start} title={`${first.title} to ${last.title}: each is ${first.options[first.role].toLowerCase()}`}>
        {choices}
      </Fold>
    );
  });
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
  const listed = lists.flatMap(({ sort, columns, rowsLeftOut }) => [
    ...(sort ? [sort] : []),
    ...columns,
    ...rowsLeftOut,
  ]);
  const sheets = new Set([sheet, ...chosen.map(({ cell }) => cell.sheet)]);
  const others = chosen.filter(
    ({ cell, role }) => !listed.some((part) => cellKey(part.cell) === cellKey(cell) && role in part.options),
  );
  const ListFrame = lists.length > MOST_OPEN_LISTS && lists[0].sort ? Fold : Section;
  return (
    <>
      {lists.slice(0, MOST_LINES).map(({ title, area, sort, columns, rowsLeftOut }) => (
        <ListFrame key={cellKey(area)} title={`${title}, as read from ${nameCells(area, sheet)}`}>
          {sort && <RoleChoice label={sort.title} part={sort} />}
          <Columns columns={columns} />
          {rowsLeftOut.slice(0, MOST_LINES).map((part) => (
            <RoleChoice key={keyOf(part)} label={part.title} part={part} />
          ))}
          <LeftOut of={rowsLeftOut} noun="row" />
        </ListFrame>
      ))}
      <LeftOut of={lists} noun="list" />
      {others.length > 0 && (
        <Section title="Your other answers">
          {others.map((part) => (
            <RoleChoice key={keyOf(part)} label={`${nameCells(part.cell, sheet)}: ${part.title}`} part={part} />
          ))}
        </Section>
      )}
      <Stack>
        <Hint>Change what is wrong. Your choices are saved with this sheet, and follow its columns.</Hint>
        {(hasChoices || chosen.length > 0) && (
          <Button {...singlePress(() => sheets.forEach((each) => choose(each, null)))}>Forget my choices</Button>
        )}
      </Stack>
    </>
  );
}
