// What shows of an order's columns only when they are seen together.
import { type Findings, questionAt } from "../../../../input/cells/slots";
import { millimetresIn } from "../../../../input/cells/units";
import { type Column, columnFor, give, nameOfColumn } from "../../../../input/lists/columns";
import { isProduct, largestIn } from "../../../../input/lists/contents";
import { settleQuantity } from "./quantity";
import { KIND_TERMS, type ListKind, type Role, isSpare, lengthRoleOf } from "./roles";
import { lengthClaimOf } from "./words";

type Columns = readonly Column<Role>[];

/** More columns of figures than this are not tried in pairs. */
const MOST_FACTORS = 12;
/** Larger figures are article numbers. */
const LONGEST_GUESSED = 100_000;

export function refineColumns(kind: ListKind, columns: Columns, findings: Findings): void {
  const length = columnFor(columns, lengthRoleOf(kind)) ?? guessLength(kind, columns, findings);
  if (!length) return;
  settleOtherLengths(length, columns);
  settleQuantity(kind, columns, length, findings);
  settleSizes(kind, columns, length);
  for (const column of columns.filter(isSpare)) if (isDerived(column, columns)) give(column, "derived");
  settleName(columns);

  const quantity = columnFor(columns, "quantity");
  if (length.heading.has("total") && !length.isChosen && quantity && largestIn(quantity.contents) > 1) {
    const message = `Is ${nameOfColumn(length)} the length of one piece? If it is that of them all, add a column headed Length.`;
    findings.faults.push(questionAt(length.place, message, { [length.role]: "It is the length of one" }));
  }
}

/** The largest figures that nothing else explains. The rest is read with that guess, so that all is asked at once. */
function guessLength(kind: ListKind, columns: Columns, { faults }: Findings): Column<Role> | undefined {
  const figures = columns.filter(
    ({ isChosen, contents, role }) => !isChosen && contents.isFigures && ["note", "name"].includes(role),
  );
  const unknown = figures.filter(
    (column) =>
      !column.isUnderstood &&
      !column.contents.isIdentifiers &&
      largestIn(column.contents) < LONGEST_GUESSED &&
      !isDerived(column, columns),
  );
  const [length] = (unknown.length > 0 ? unknown : figures).sort(
    (a, b) => largestIn(b.contents) - largestIn(a.contents),
  );
  if (!length) return undefined;
  give(length, lengthRoleOf(kind));
  const answers = {
    length: "Lengths of the pieces",
    "stock-length": "Lengths of the stock",
    "unused-list": "Leave this list out",
  };
  faults.push(
    questionAt(
      length.place,
      `Does ${nameOfColumn(length)} hold the lengths? No heading of this list says which column does.`,
      answers,
    ),
  );
  return length;
}

/** The same length in another unit, or the inches that follow its feet. */
function settleOtherLengths({ heading, contents }: Column<Role>, columns: Columns): void {
  for (const other of columns.filter((column) => isSpare(column) && column.contents.isFigures)) {
    const [from, to] = [heading.unit, other.heading.unit];
    // It was taken for a length by its unit alone, and so may as well be a thickness.
    if (
      (to || other.contents.hasUnits) &&
      !lengthClaimOf(other.heading) &&
      other.heading.unknownWords > 0 &&
      !other.heading.has("note")
    )
      other.isUnderstood = false;
    if (!from || !to || other.heading.has(...KIND_TERMS)) continue;
    if (isProduct(other.contents, [contents], [millimetresIn(from) / millimetresIn(to)])) give(other, "derived");
    else if (lengthClaimOf(other.heading) && from === "ft" && to === "in" && largestIn(other.contents) < 12)
      give(other, "inches");
  }
}

/** A width that lost the length to a true one tells kinds apart, and a raw size does so before a finished one. */
function settleSizes(kind: ListKind, columns: Columns, length: Column<Role>): void {
  for (const column of columns.filter(isSpare)) {
    const { heading } = column;
    // "Finished size" beside "Cutting size" is a length too.
    const isLength = heading.has("size") && length.heading.has("size");
    const isBrief = heading.is("briefSize") && length.heading.has("briefLength") && column.contents.isFigures;
    if (isBrief || (lengthClaimOf(heading) === "width" && !isLength)) give(column, "material");
  }
  if (kind === "stock") return;
  const kinds = columns.filter(({ role, isChosen }) => role === "material" && !isChosen);
  for (const term of KIND_TERMS.filter((other) => other !== "material")) {
    const alike = kinds.filter(({ heading }) => heading.has(term));
    const raw = alike.filter(({ heading, contents }) => heading.has("raw", "cut", "stock") && contents.filled > 0);
    if (raw.length > 0) for (const column of alike) if (!raw.includes(column)) give(column, "note");
  }
}

/** A count times another column, as a total length or a total weight is. */
function isDerived(column: Column<Role>, columns: Columns): boolean {
  if (!column.contents.isFigures || (column.contents.filled < 2 && !column.heading.has("total"))) return false;
  const factors = columns
    .filter((other) => other !== column && other.contents.isFigures && !other.contents.isIdentifiers)
    .slice(0, MOST_FACTORS);
  const counts = factors.filter(
    ({ role, contents }) =>
      (role === "quantity" || !column.isUnderstood) && contents.isCounts && largestIn(contents) > 1,
  );
  // In another unit a factor could pass for the product, so one of the two must have a known heading.
  const scalesFor = (other: Column<Role>): number[] | undefined =>
    column.isUnderstood || other.isUnderstood ? undefined : [1];
  return counts.some((count) =>
    factors.some(
      (other) => other !== count && isProduct(column.contents, [count.contents, other.contents], scalesFor(other)),
    ),
  );
}

/** Without a heading for names, a column of words has them. */
function settleName(columns: Columns): void {
  if (columnFor(columns, "name")) return;
  const words = columns.filter((column) => isSpare(column) && !column.contents.isFigures && !column.contents.isYesOrNo);
  const name = words.find((column) => !column.isUnderstood) ?? words.find((column) => column === columns[0]);
  if (name) name.role = "name";
}
