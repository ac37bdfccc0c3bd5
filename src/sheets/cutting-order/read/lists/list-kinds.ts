// Finds an order's lists, and which of them are pieces and which stock.
import { headingOf } from "../../../../input/cells/headings";
import { type Findings, questionAt } from "../../../../input/cells/slots";
import { millimetresIn } from "../../../../input/cells/units";
import {
  type Sheet,
  type Surveyed,
  chosenForColumn,
  nameOfColumn,
  surveyColumns,
} from "../../../../input/lists/columns";
import { largestIn } from "../../../../input/lists/contents";
import { type Frame, cellsIn, findFrames, frameAt, titleOf, withUnknownFrames } from "../../../../input/lists/find";
import { filledRows, likelyEntries } from "../../../../input/lists/list";
import { LIMITS } from "../../../../model/size-limits";
import { type ListKind, PIECE_ROLES } from "../columns/roles";
import { suggestRole } from "../columns/suggest";
import { isCountHeading, namesLength, namesStock, settingOf } from "../columns/words";
import { STATED, leaningOf, orderFinder } from "./headers";

export interface OrderFrame extends Frame {
  readonly kind: ListKind;
}

interface Candidate {
  readonly frame: Frame;
  readonly columns: readonly Surveyed[];
  readonly length: Surveyed | undefined;
  readonly leaning: number;
}

type Measured = Candidate & { readonly length: Surveyed };

const UNUSED = { "unused-list": "Leave this list out" };
const QUANTITY = headingOf({ value: "Quantity" });

/** `isOrder`: the planner has said so, and its lists need no known heading. */
export function findOrderLists(sheet: Sheet, isOrder: boolean, findings: Findings): OrderFrame[] {
  const finder = orderFinder(sheet.cells);
  const known = findFrames(sheet.cells, finder);
  if (known.length === 0 && !isOrder) return [];
  const candidates = withUnknownFrames(sheet.cells, known, finder, isOrder)
    .map((frame) => survey(sheet, frame))
    .filter(({ columns }) => !columns.some(({ place }) => sheet.choices.at(place, UNUSED)));
  const lists = candidates.filter((candidate): candidate is Measured => candidate.length !== undefined);
  if (!isOrder && lists.length < 2 && !lists.some(isPlainlyOrder)) return [];

  const kinds = kindsOf(lists, findings);
  for (const other of candidates.filter((candidate) => !kinds.has(candidate))) {
    const lacking = (["pieces", "stock"] as const).find((kind) => ![...kinds.values()].includes(kind));
    if (mayBeOfOrder(other, lists, lacking !== undefined)) kinds.set(other, lacking ?? "stock");
  }
  return candidates.flatMap((candidate) => {
    const kind = kinds.get(candidate);
    return kind ? [{ ...candidate.frame, kind }] : [];
  });
}

/** Any sheet may have a column of lengths. */
function isPlainlyOrder({ leaning, columns, length }: Measured): boolean {
  return (
    Math.abs(leaning) >= STATED ||
    ((namesLength(length.heading) || length.contents.hasUnits) &&
      columns.some(({ heading }) => isCountHeading(heading)))
  );
}

/** For a list without a known length. Particulars of the job stand above the lists, and in one row. */
function mayBeOfOrder({ frame, columns }: Candidate, lists: readonly Measured[], isLacking: boolean): boolean {
  const figures = columns.filter(
    ({ heading, contents }) =>
      contents.isFigures && !contents.isIdentifiers && (heading.unknownWords > 0 || heading.hasOnly()),
  );
  if (figures.length === 0) return false;
  const isBelowList = lists.some((list) => frameAt([{ ...list.frame, end: Infinity }], frame.headerRow, frame.left));
  const isParticulars =
    lists.length > 0 && frame.headerRow < lists[0].frame.headerRow && figures[0].contents.filled === 1;
  return isBelowList || (isLacking && !isParticulars);
}

function survey(sheet: Sheet, frame: Frame): Candidate {
  const isSetting = (row: number): boolean =>
    cellsIn(sheet.cells, row, frame.left, frame.right).some((cell) => settingOf(headingOf(cell)));
  const rows = filledRows(sheet, frame).slice(0, LIMITS.orderRows);
  const columns = surveyColumns(
    sheet.cells,
    frame,
    likelyEntries(
      sheet,
      frame,
      rows.filter((row) => !isSetting(row)),
    ),
  );
  const roles = new Map(
    columns.map((column) => [column, chosenForColumn(sheet, frame, column.index, PIECE_ROLES)?.role]),
  );
  const [piecesLength, stockLength] = ["length", "stock-length"].map((role) =>
    columns.find((column) => roles.get(column) === role),
  );
  if (piecesLength) return { frame, columns, length: piecesLength, leaning: Infinity };
  const [headed] = columns
    .flatMap((column) => {
      const [role, rank = 0] =
        (!roles.get(column) && suggestRole({ kind: "stock" }, column.heading, column.contents)) || [];
      return role === "stock-length" ? [{ column, rank }] : [];
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ column }) => column);
  if (stockLength) {
    const hasBoth = headed !== undefined && namesLength(headed.heading) && !namesStock(headed.heading);
    return { frame, columns, length: stockLength, leaning: hasBoth ? Infinity : -Infinity };
  }

  const title = headingOf(titleOf(sheet.cells, frame)?.cell);
  const isTitle = title.hasOnly(
    "stock",
    "bar",
    "available",
    "length",
    "piece",
    "cut",
    "required",
    "material",
    "include",
  );
  const byTitle = !isTitle
    ? 0
    : title.has("piece", "cut", "required")
      ? 3
      : title.has("stock", "bar", "available")
        ? -3
        : 0;
  // "Rolls" over numbers says how many, and not that they are stock.
  const headings = columns.map(({ heading, contents }) =>
    heading.is("bar") && contents.isCounts && !contents.isIdentifiers && largestIn(contents) < 1000
      ? QUANTITY
      : heading,
  );
  return { frame, columns, length: headed, leaning: leaningOf(headings) + byTitle };
}

/** `Name, Length, Quantity` could be either list. It is taken for the one that the sheet lacks. */
function kindsOf(lists: readonly Measured[], { faults }: Findings): Map<Candidate, ListKind> {
  const kinds = new Map<Candidate, ListKind>();
  for (const list of lists)
    if (Math.abs(list.leaning) >= STATED) kinds.set(list, list.leaning > 0 ? "pieces" : "stock");
  const open = lists.filter((list) => !kinds.has(list));
  const [hasPieces, hasStock] = (["pieces", "stock"] as const).map((kind) => [...kinds.values()].includes(kind));
  const headingsOf = ({ columns }: Candidate): string => columns.map(({ title }) => title).join("\n");
  const isAlike = (list: Candidate, others: readonly Candidate[]): boolean =>
    others.some((other) => other !== list && headingsOf(other) === headingsOf(list));
  const stock = hasStock
    ? undefined
    : open.find(
        (list) =>
          lists.length > 1 &&
          looksLikeStock(
            list,
            lists.filter((other) => other !== list),
            isAlike(list, lists),
          ),
      );
  for (const list of open) {
    const pieces = [...kinds].flatMap(([other, kind]) => (kind === "pieces" ? [other] : []));
    const isAlone = open.length === 1;
    if (list === stock || (isAlone && hasPieces && !hasStock && !isAlike(list, pieces))) kinds.set(list, "stock");
    else if (isAlike(list, pieces) ? hasStock || stock || lists.length > 2 : pieces.length === 0)
      kinds.set(list, "pieces");
    else {
      const { place } = list.length;
      kinds.set(list, hasStock || stock ? "pieces" : "stock");
      const answers = { length: "They are pieces to cut", "stock-length": "They are stock", ...UNUSED };
      faults.push(questionAt(place, `Are the rows under ${nameOfColumn(list.length)} pieces or stock?`, answers));
    }
  }
  return kinds;
}

/** Every one of its lengths is above all of theirs, or else its headings lean more that way. */
function looksLikeStock(list: Measured, others: readonly Measured[], isHeadedAlike: boolean): boolean {
  const sizesOf = ({ length: { contents, heading } }: Measured): number[] =>
    contents.figures.flatMap((figure) => (figure ? figure * (heading.unit ? millimetresIn(heading.unit) : 1) : []));
  const isAbove = (high: readonly number[], low: readonly number[]): boolean => {
    const longest = low.reduce((most, size) => Math.max(most, size), 0);
    return high.length > 0 && high.every((size) => size > longest);
  };
  const [own, theirs] = [sizesOf(list), others.flatMap(sizesOf)];
  if (isAbove(own, theirs)) return !isHeadedAlike || others.length === 1;
  const isShorter =
    isAbove(theirs, own) &&
    others.every(({ length, leaning }) => length.heading.unit === list.length.heading.unit && leaning < STATED);
  return !isHeadedAlike && !isShorter && others.every(({ leaning }) => leaning > list.leaning);
}
