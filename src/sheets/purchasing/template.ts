import type { StyleName } from "../../workbook/styles";
import type { OutputCell, Workbook } from "../../workbook/workbook";
import { headerRow, insertPage, textRow } from "../insert-page";
import { RELATION_WORDS } from "../../model/words";

type Entry = string | number | null;

const TITLE = "Equipment purchasing";
const COLUMN_WIDTHS = [24, 14, 14, 14, 15, 14, 14];

const MACHINES: readonly (readonly [string, ...Entry[]])[] = [
  ["Bench router", 28_000, 9, 110, 1, 4],
  ["CNC router", 64_000, 16, 290, null, 5],
  ["Nesting line", 115_000, 34, 560, null, 2],
  ["Machining center", 149_000, 27, 690, null, 2],
];

const LIMITS: readonly (readonly [string, ...Entry[]])[] = [
  ["Budget", "Price", "at most", 480_000, "Most output"],
  ["Required output", "Output", "at least", 1_800, "Least cost"],
  ["Floor space", "Floor area", "at most", 120, null],
];

const GOALS = ["Most output", "Least cost"];
/** For each column of the limits after their names. */
const LIMIT_CHOICES = [["Price", "Floor area", "Output", "Buy"], Object.values(RELATION_WORDS), undefined, GOALS];

const figure = (value: Entry, style: StyleName): OutputCell => ({
  value,
  style,
  ...(typeof value === "number" && value >= 1000 && { numberFormat: "#,##0" }),
});

function entryRow(
  [name, ...inputs]: readonly [string, ...Entry[]],
  answers: number,
  choices: typeof LIMIT_CHOICES = [],
): OutputCell[] {
  // A limit's answers look like its amount.
  const answer = { ...figure(answers > 1 ? inputs[2] : null, "answer"), value: null };
  return [
    { value: name, style: "text" },
    ...inputs.map((value, index) => ({ ...figure(value, "input"), choices: choices[index] })),
    ...Array.from({ length: answers }, () => answer),
  ];
}

/** Adds a purchasing sheet with example figures, and resolves to its name. */
export function insertPurchasingSheet(workbook: Workbook): Promise<string> {
  const rows = [
    textRow(TITLE, "title"),
    textRow("Change the blue cells and press Buy equipment or Solve. The plan appears in the green cells.", "note"),
    textRow(
      "Insert a row for another machine or limit, and a column for anything else to limit, such as power.",
      "note",
    ),
    [],
    [
      ...textRow("Goal", "strongText"),
      { ...figure("Most output", "input"), choices: GOALS },
      ...textRow("  Choose Most output or Least cost.", "note"),
    ],
    [],
    textRow("Machines", "heading"),
    headerRow(["Machine", "Price", "Floor area", "Output", "Least to buy", "Most to buy", "Buy"]),
    ...MACHINES.map((machine) => entryRow(machine, 1)),
    [],
    textRow("Limits", "heading"),
    headerRow(["Limit", "Column", "Rule", "Amount", "Only for goal", "Used", "Left over"]),
    ...LIMITS.map((limit) => entryRow(limit, 2, LIMIT_CHOICES)),
  ];
  return insertPage(workbook, TITLE, { rows, columnWidths: COLUMN_WIDTHS });
}
