// What shows of an order's columns only when they are seen together.
import { type Findings, answersAt, faultAt } from "../../../input/cells/slots";
import { millimetresIn } from "../../../input/cells/units";
import { type Column, columnFor, give, nameOfColumn } from "../../../input/lists/columns";
import { type Contents, haveSameFigures, isProduct } from "../../../input/lists/contents";
import { KIND_TERMS, type ListKind, type Role, lengthRank } from "./roles";

type Columns = readonly Column<Role>[];

export const ONLY_A_NOTE = { note: "It has no bearing on the plan" };
/** More columns of figures than this are not tried in pairs. */
const MOST_FACTORS = 12;

export function lengthColumn(kind: ListKind, columns: Columns): Column<Role> | undefined {
  return columnFor(columns, kind === "pieces" ? "length" : "stock-length");
}

export function refineColumns(kind: ListKind, columns: Columns, findings: Findings): void {
  settleLength(kind, columns, findings);
  settleQuantity(kind, columns, findings);
  settleDimensions(kind, columns);
  for (const column of columns.filter(isSpare)) if (isDerived(column, columns)) give(column, "derived");
  settleName(columns);
}

export function isSpare({ role, isChosen, contents }: Column<Role>): boolean {
  return role === "note" && !isChosen && contents.filled > 0;
}

function largest({ figures }: Contents): number {
  return figures.reduce<number>((most, figure) => Math.max(most, figure ?? 0), 0);
}

function settleLength(kind: ListKind, columns: Columns, { faults, doubts }: Findings): void {
  const role = kind === "pieces" ? "length" : "stock-length";
  let length = columnFor(columns, role);
  if (!length) {
    const figures = columns.filter(
      (column) => !column.isChosen && column.contents.isFigures && ["note", "name"].includes(column.role),
    );
    const unknown = figures.filter((column) => !column.isUnderstood && !isDerived(column, columns));
    const worth = ({ contents }: Column<Role>): number => (contents.hasUnits ? Infinity : largest(contents));
    [length] = (unknown.length > 0 ? unknown : figures).sort((a, b) => worth(b) - worth(a) || 0);
    if (!length) return;
    give(length, role);
    const answers = { length: "Lengths of the pieces", "stock-length": "Lengths of the stock" };
    faults.push(
      faultAt(
        length.place,
        `Does ${nameOfColumn(length)} hold the lengths? No heading of this list says which column does.`,
        answersAt(length.place, answers),
      ),
    );
    return;
  }

  const { heading, contents, place } = length;
  for (const other of columns.filter((column) => isSpare(column) && column.contents.isFigures)) {
    const [from, to] = [heading.unit, other.heading.unit];
    const isLength = lengthRank(other.heading) !== undefined && !other.heading.has(...KIND_TERMS);
    if (from && to && isProduct(other.contents, [contents], [millimetresIn(from) / millimetresIn(to)]))
      give(other, "derived");
    else if (isLength && from === "ft" && to === "in" && largest(other.contents) < 12) give(other, "inches");
  }
  const quantity = columnFor(columns, "quantity");
  if (heading.has("total") && !length.isChosen && quantity && largest(quantity.contents) > 1) {
    const message = `${nameOfColumn(length)} is taken for the length of one piece, but may be that of them all.`;
    doubts.push(faultAt(place, message, answersAt(place, { [role]: "It is the length of one" })));
  }
}

function settleQuantity(kind: ListKind, columns: Columns, findings: Findings): void {
  const length = lengthColumn(kind, columns);
  const counts = columns.filter(
    (column) =>
      column !== length &&
      !column.isChosen &&
      column.contents.isCounts &&
      ["quantity", "sets", "note", "name"].includes(column.role),
  );
  const quantity = columnFor(columns, "quantity");
  if (quantity) {
    if (kind === "pieces" && !quantity.isChosen) preferTotal(quantity, counts.slice(0, MOST_FACTORS), findings);
    return;
  }

  const name = columnFor(columns, "name");
  const isNamedElsewhere = (column: Column<Role>): boolean =>
    (name !== undefined && name !== column) ||
    (length !== undefined && length.index < column.index) ||
    columns.some(({ contents }) => contents.filled > 0 && !contents.isFigures);
  const says = ({ heading }: Column<Role>): boolean =>
    heading.has("piece", "cut", "bar", "stock", "number", "unit", "total") &&
    heading.hasOnly("piece", "cut", "bar", "stock", "number", "unit", "total") &&
    !/^(\S+ )+(number|numero|numar)$/.test(heading.plain);
  // A total length shows which column is the quantity, whatever it is called.
  const proven = counts.find(
    (count) =>
      length &&
      largest(count.contents) > 1 &&
      columns.some(
        (total) => total !== length && total !== count && isProduct(total.contents, [length.contents, count.contents]),
      ),
  );
  const worded = counts.find(
    (column) =>
      says(column) && !column.contents.isIdentifiers && (isNamedElsewhere(column) || column.heading.has("number")),
  );
  const found = proven && proven.role !== "sets" ? proven : worded;
  const answers = (column: Column<Role>): ReturnType<typeof answersAt> =>
    answersAt(column.place, {
      quantity: kind === "pieces" ? "How many to cut" : "How many bars there are",
      ...ONLY_A_NOTE,
    });
  if (found) return give(found, "quantity");

  for (const column of counts.filter(({ role }) => role !== "sets")) {
    const { heading, contents, place } = column;
    const isNumber = heading.plain !== "" && heading.hasOnly("number", "numberSign");
    const isRowNumber =
      contents.isIdentifiers &&
      (largest(contents) >= 100 || (contents.filled > 2 && contents.figures[0] === 1) || !isNamedElsewhere(column));
    if (
      isRowNumber ||
      (column.isUnderstood && !isNumber && !says(column)) ||
      (largest(contents) <= 1 && kind === "pieces")
    )
      continue;
    column.isUnderstood = true;
    if (says(column) && isNamedElsewhere(column)) {
      give(column, "quantity");
      findings.doubts.push(
        faultAt(
          place,
          `${nameOfColumn(column)} is taken for the quantity, but may only number the rows.`,
          answers(column),
        ),
      );
      return;
    }
    if (kind === "stock") column.isUnderstood = false;
    else if (column.role !== "name" || isNumber) {
      findings.faults.push(
        faultAt(place, `Is ${nameOfColumn(column)} the quantity? The pieces have no other.`, answers(column)),
      );
    }
  }
}

/** Beside a quantity for one assembly, another that is its multiple in every row is the one to cut. */
function preferTotal(quantity: Column<Role>, counts: Columns, { faults }: Findings): void {
  const others = counts.filter((column) => column !== quantity);
  const isProductWith = (total: Column<Role>, first: Column<Role>): Column<Role> | undefined =>
    counts.find(
      (second) =>
        second !== total &&
        second !== first &&
        largest(second.contents) > 1 &&
        isProduct(total.contents, [first.contents, second.contents], [1]),
    );
  const total = others.find(
    ({ heading }) =>
      heading.has("total") &&
      heading.hasOnly("total", "quantity", "number", "numberSign", "piece", "bar", "required", "cut"),
  );
  const isMultiple =
    total?.contents.figures.every(
      (figure = 0, row) =>
        figure % (quantity.contents.figures[row] || 1) === 0 && figure >= (quantity.contents.figures[row] ?? 0),
    ) ?? false;
  const isTotalLength = (column: Column<Role>): boolean =>
    !column.heading.has("quantity", "number", "numberSign", "piece") && !isProductWith(column, quantity);
  if (total && !isTotalLength(total) && !haveSameFigures(total.contents, quantity.contents)) {
    if (!isMultiple) {
      const answers = [quantity, total].map((column) => answersAt(column.place, { quantity: nameOfColumn(column) }));
      faults.push(
        faultAt(total.place, `Which is to be cut: ${nameOfColumn(quantity)} or ${nameOfColumn(total)}?`, ...answers),
      );
      return;
    }
    for (const factor of [quantity, ...others.filter(({ role }) => role === "sets"), isProductWith(total, quantity)])
      if (factor) give(factor, "note");
    give(total, "quantity");
    return;
  }
  // The quantity has the sets in it already.
  for (const sets of others.filter(({ role }) => role === "sets")) {
    const each = isProductWith(quantity, sets);
    if (each || quantity.heading.has("total")) for (const factor of [sets, each]) if (factor) give(factor, "note");
  }
}

/** A width that lost the length to a true one tells kinds apart, and a raw size does so before a finished one. */
function settleDimensions(kind: ListKind, columns: Columns): void {
  for (const column of columns.filter(isSpare)) {
    if ((lengthRank(column.heading) ?? 0) >= 12 && column.heading.has("size", "width")) give(column, "material");
  }
  const kinds = columns.filter(({ role, isChosen }) => role === "material" && !isChosen);
  for (const term of KIND_TERMS) {
    const alike = kinds.filter(({ heading }) => heading.has(term));
    const raw = alike.filter(({ heading, contents }) => heading.has("raw", "cut", "stock") && contents.filled > 0);
    if (kind === "pieces" && raw.length > 0 && term !== "material")
      for (const column of alike) if (!raw.includes(column)) give(column, "note");
  }
}

function isDerived(column: Column<Role>, columns: Columns): boolean {
  const factors = columns
    .filter((other) => other !== column && other.contents.isFigures && !other.contents.isIdentifiers)
    .slice(0, MOST_FACTORS);
  const counts = factors.filter(
    ({ role, contents }) => (role === "quantity" || !column.isUnderstood) && contents.isCounts && largest(contents) > 1,
  );
  if (!column.contents.isFigures || (column.contents.filled < 2 && !column.heading.has("total"))) return false;
  // Division gives a factor from its product just as well, so without a heading only the larger is derived.
  return counts.some((count) =>
    factors.some(
      (other) =>
        other !== count &&
        isProduct(
          column.contents,
          [count.contents, other.contents],
          column.isUnderstood || other.isUnderstood ? undefined : [1],
        ),
    ),
  );
}

/** Without a heading for names, the first column of words has them. */
function settleName(columns: Columns): void {
  if (columnFor(columns, "name")) return;
  const words = columns.find(
    (column) => isSpare(column) && !column.isUnderstood && !column.contents.isFigures && !column.contents.isYesOrNo,
  );
  const first =
    isSpare(columns[0]) && !columns[0].contents.isFigures && !columns[0].contents.isYesOrNo ? columns[0] : undefined;
  const name = words ?? first;
  if (name) name.role = "name";
}
