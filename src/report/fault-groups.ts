// Many faults of one kind are one message: the first of them, and where the others are.
import { groupBy } from "../model/collections";
import { countOf, shortList } from "../model/words";
import { groupThousands } from "../numbers/format";
import type { SheetArea } from "../workbook/address";
import { type Fault, addressIn } from "../workbook/fault";

const MOST_LISTED_SINGLY = 3;
const MOST_PLACES = 12;
/** What differs between two messages of one kind, apart from a bare name. */
const PARTICULARS = /"[^"]*"|\$?[A-Z]{0,3}\$?\d[\d.,/]*(?<![.,])/g;

/** Alike in all but their particulars, or in one column and with the same advice, which is a message's last sentence. */
export function groupFaults(faults: readonly Fault[]): Fault[] {
  const kinds = faults.map(({ message }) => message.replace(PARTICULARS, "#"));
  const groups = new Map<number, number[]>();
  let rest = faults.flatMap(({ cell, line }, index) => (cell || line !== undefined ? [index] : []));
  const byAdvice = (index: number): string =>
    JSON.stringify([faults[index].cell?.left, faults[index].cell?.sheet, kinds[index].split(/(?<=[.?]) /).at(-1)]);
  for (const keyOf of [(index: number) => kinds[index], byAdvice]) {
    const alike = [...groupBy(rest, keyOf).values()];
    for (const [first, ...others] of alike.filter(({ length }) => length > MOST_LISTED_SINGLY))
      groups.set(first, others);
    rest = alike
      .filter(({ length }) => length <= MOST_LISTED_SINGLY)
      .flat()
      .sort((a, b) => a - b);
  }
  const absorbed = new Set([...groups.values()].flat());
  return faults.flatMap((fault, index) => {
    const others = groups.get(index)?.map((other) => faults[other]);
    if (others) return [{ ...fault, message: `${fault.message} ${describeOthers(fault, others)}` }];
    return absorbed.has(index) ? [] : [fault];
  });
}

function describeOthers(first: Fault, others: readonly Fault[]): string {
  if (!first.cell) {
    const lines = others.map(({ line = 0 }) => groupThousands(line));
    return `Likewise on ${countOf(others.length, "more line")}: ${shortList(lines, MOST_PLACES)}.`;
  }
  const cells = others.flatMap(({ cell }) => cell ?? []);
  const places = (cells.length > MOST_PLACES ? joinedDown(cells) : cells).map((cell) =>
    addressIn({ ...first, isElsewhere: first.isElsewhere || cell.sheet !== first.cell?.sheet }, cell),
  );
  return `Likewise in ${countOf(others.length, "more cell")}: ${shortList(places, MOST_PLACES)}.`;
}

function joinedDown(cells: readonly SheetArea[]): SheetArea[] {
  const runs: SheetArea[] = [];
  for (const cell of [...cells].sort((a, b) => a.sheet.localeCompare(b.sheet) || a.left - b.left || a.top - b.top)) {
    const last = runs.at(-1);
    const follows = last?.sheet === cell.sheet && last.left === cell.left && last.bottom + 1 === cell.top;
    if (follows) runs[runs.length - 1] = { ...last, bottom: cell.bottom };
    else runs.push(cell);
  }
  return runs;
}
