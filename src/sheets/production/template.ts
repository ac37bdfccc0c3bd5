import type { OutputCell, Workbook } from "../../workbook/workbook";
import { headerRow, insertPage, textRow } from "../insert-page";

type Entry = string | number | null;

const TITLE = "Production";
const WEEKS = ["Week 1", "Week 2", "Week 3", "Week 4", "Week 5", "Week 6"];
const COLUMN_WIDTHS = [18, ...Array.from({ length: 10 }, () => 13)];

const LISTS: readonly (readonly [hint: string, header: readonly string[], ...rows: (readonly Entry[])[]])[] = [
  [
    "What is wanted in each period. For another period, type its name after the last.",
    ["Demand", ...WEEKS],
    ["Bench", 20, 35, 10, 45, 30, 25],
    ["Planter", 60, 40, 55, 80, 20, 70],
    ["Trellis", 30, 0, 50, 40, 0, 60],
  ],
  [
    "Costs are for one unit and one period, or for one set-up. Lead time is in periods. With a late cost, demand may wait.",
    [
      "Product",
      "Opening stock",
      "Safety stock",
      "Batch",
      "Minimum run",
      "Most in stock",
      "Lead time",
      "Unit cost",
      "Holding cost",
      "Set-up cost",
      "Late cost",
    ],
    ["Bench", 25, 5, null, null, null, null, 14, 1.5, 150, null],
    ["Planter", 40, null, 10, null, 150, null, 6, 0.6, 110, null],
    ["Trellis", 10, null, null, 40, null, null, 4, 0.4, 90, 3],
    ["Slat", 400, null, 50, null, null, 1, 0.8, 0.05, 60, null],
  ],
  [
    "The hours in each period. If they differ, add a column for that period, headed as under Demand.",
    ["Capacity", "Hours", "Overtime", "Overtime cost"],
    ["Saw", 32, null, null],
    ["Joinery", 48, 8, 30],
  ],
  [
    "The hours that each product takes on each resource.",
    ["Routing", "Resource", "Time per unit", "Set-up time"],
    ["Bench", "Joinery", 0.5, 3],
    ["Planter", "Saw", 0.1, 2],
    ["Planter", "Joinery", 0.25, 2],
    ["Trellis", "Saw", 0.2, 2],
    ["Slat", "Saw", 0.02, 1],
  ],
  ["The parts of one unit.", ["Assembly", "Made from", "Quantity"], ["Bench", "Slat", 8]],
  [
    "Runs that are already decided, 0 included. A blank is left to the plan.",
    ["Firm", ...WEEKS],
    ["Planter", 50, ...WEEKS.slice(1).map(() => null)],
  ],
];

/** Names are formatted as text, so that Excel leaves a code such as 007 or 1-2 as it is typed. */
function cellFor(value: Entry, column: number): OutputCell {
  return { value, style: column === 0 ? "text" : "input", ...(typeof value === "string" && { numberFormat: "@" }) };
}

/** Adds a production sheet with example figures, and resolves to its name. */
export function insertProductionSheet(workbook: Workbook): Promise<string> {
  const rows = [
    textRow(TITLE, "title"),
    textRow("Type over the example and press Plan production. Insert rows as you need them.", "note"),
    textRow("Only Demand is needed: delete any other list or column, or move a list to a sheet of its own.", "note"),
    ...LISTS.flatMap(([hint, header, ...entries]) => [
      [],
      textRow(hint, "note"),
      headerRow(header),
      ...entries.map((entry) => entry.map(cellFor)),
    ]),
  ];
  return insertPage(workbook, TITLE, { rows, columnWidths: COLUMN_WIDTHS });
}
