// Which of a list's columns of whole numbers says how many.
import { type Findings, answersAt, faultAt } from "../../../../input/cells/slots";
import { type Column, columnFor, give, nameOfColumn } from "../../../../input/lists/columns";
import { haveSameFigures, isProduct, largestIn } from "../../../../input/lists/contents";
import { sectionIn, substanceIn } from "../../../../input/lists/sections";
import { type ListKind, ONLY_A_NOTE, type Role } from "./roles";

type Columns = readonly Column<Role>[];

const MOST_COUNTS = 40;
const COUNTING = ["piece", "cut", "bar", "stock", "number", "numberSign", "unit", "total"] as const;

export function settleQuantity(kind: ListKind, columns: Columns, length: Column<Role>, findings: Findings): void {
  const counts = columns
    .filter(
      ({ isChosen, contents, heading, role }) =>
        !isChosen && contents.isCounts && !heading.unit && ["quantity", "sets", "note", "name"].includes(role),
    )
    .slice(0, MOST_COUNTS);
  const quantity = columnFor(columns, "quantity");
  if (quantity && kind === "pieces" && !quantity.isChosen) preferTotal(quantity, counts, findings);
  if (quantity || columnFor(columns, "quantity-each")) return;

  const spare = counts.filter(({ role }) => role !== "sets");
  const ofKinds = spare.filter(({ place }) => sectionIn(place.cell)?.isAll || substanceIn(place.cell));
  if (kind === "pieces" && ofKinds.length > 1) return ofKinds.forEach((column) => give(column, "quantity-each"));
  // A total length shows which column is the quantity, whatever that is called.
  const isProven = (count: Column<Role>): boolean =>
    largestIn(count.contents) > 1 &&
    columns.some(
      (total) => total !== length && total !== count && isProduct(total.contents, [length.contents, count.contents]),
    );
  const isNames = (column: Column<Role>): boolean => mayBeNames(kind, column, columns, length);
  const found =
    spare.find(isProven) ??
    spare.find((column) => saysHowMany(column) && !isNames(column) && !column.contents.isIdentifiers);
  if (found) give(found, "quantity");
  else askAboutCounts(kind, spare, isNames, findings);
}

/** `Pieces`, `Rolls` and `No.` head names as often as counts, but `Part number` only names. */
function saysHowMany({ heading }: Column<Role>): boolean {
  return heading.is(COUNTING) && !(heading.has("number", "numberSign") && heading.plain.includes(" "));
}

/** Numbers that come first and have no other names beside them. Those of pieces never repeat. */
function mayBeNames(kind: ListKind, column: Column<Role>, columns: Columns, length: Column<Role>): boolean {
  const { index, contents, heading } = column;
  const isNamedElsewhere = columns.some(
    (other) => other !== column && (other.role === "name" || (other.contents.filled > 0 && !other.contents.isFigures)),
  );
  const isFirst = index < length.index && (!isNamedElsewhere || (column === columns[0] && heading.has("numberSign")));
  return (
    isFirst &&
    (kind === "stock" || contents.distinct === contents.filled) &&
    !(heading.has("number") && largestIn(contents) < 100 && !contents.isIdentifiers)
  );
}

function askAboutCounts(
  kind: ListKind,
  counts: Columns,
  mayBeNames: (column: Column<Role>) => boolean,
  findings: Findings,
): void {
  const open = counts.filter((column) => {
    const { contents } = column;
    const numbersRows =
      contents.isIdentifiers &&
      (largestIn(contents) >= 100 || (contents.filled > 2 && contents.figures[0] === 1) || mayBeNames(column));
    const isNames = column.role === "name" && (!saysHowMany(column) || !column.heading.has("number", "numberSign"));
    return (
      !numbersRows &&
      largestIn(contents) > 1 &&
      (saysHowMany(column) ? !(isNames && mayBeNames(column)) : !column.isUnderstood)
    );
  });
  const answers = ({ place }: Column<Role>): ReturnType<typeof answersAt> =>
    answersAt(place, {
      quantity: kind === "pieces" ? "How many to cut" : "How many bars there are",
      ...(open.length > 1 && kind === "pieces" && { "quantity-each": "One of several quantities" }),
      ...ONLY_A_NOTE,
    });
  const likely = open.find((column) => saysHowMany(column) && !mayBeNames(column));
  if (likely) {
    give(likely, "quantity");
    findings.doubts.push(
      faultAt(
        likely.place,
        `${nameOfColumn(likely)} is taken for the quantity, but may only number the rows.`,
        answers(likely),
      ),
    );
  } else if (kind === "pieces") {
    for (const column of open) {
      column.isUnderstood = true;
      findings.faults.push(
        faultAt(column.place, `Is ${nameOfColumn(column)} the quantity? The pieces have no other.`, answers(column)),
      );
    }
  }
}

/** Beside a quantity for one assembly, a total that is its multiple in every row is the one to cut. */
function preferTotal(quantity: Column<Role>, counts: Columns, { faults }: Findings): void {
  const others = counts.filter((column) => column !== quantity);
  const sets = others.filter(({ role }) => role === "sets");
  const otherFactor = (product: Column<Role>, first: Column<Role>): Column<Role> | undefined =>
    counts.find(
      (second) =>
        second !== product &&
        second !== first &&
        largestIn(second.contents) > 1 &&
        isProduct(product.contents, [first.contents, second.contents], [1]),
    );
  const total = others.find((column) => {
    const { heading } = column;
    return (
      heading.is("total", "quantity", ...COUNTING, "required") &&
      (heading.has("quantity", "number", "numberSign", "piece") || otherFactor(column, quantity))
    );
  });
  const demote = (factors: readonly (Column<Role> | undefined)[]): void =>
    factors.forEach((factor) => factor && give(factor, "note"));
  if (!total || haveSameFigures(total.contents, quantity.contents)) {
    // The quantity may have the sets in it already.
    for (const column of sets)
      if (otherFactor(quantity, column) || quantity.heading.has("total"))
        demote([column, otherFactor(quantity, column)]);
    return;
  }
  const each = quantity.contents.figures;
  if (
    total.contents.figures.every((figure = 0, row) => figure >= (each[row] ?? 0) && figure % (each[row] || 1) === 0)
  ) {
    demote([quantity, ...sets, otherFactor(total, quantity)]);
    give(total, "quantity");
  } else {
    const answers = [quantity, total].map((column) => answersAt(column.place, { quantity: nameOfColumn(column) }));
    faults.push(
      faultAt(total.place, `Which is to be cut: ${nameOfColumn(quantity)} or ${nameOfColumn(total)}?`, ...answers),
    );
  }
}
