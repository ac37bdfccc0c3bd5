import { type Content, type Table, figure, heading, left, paragraph, right } from "../../report/blocks";
import { type Page, layOut } from "../../report/layout/page";
import type { Workbook } from "../../workbook/workbook";
import { insertPage } from "../insert-page";
import { plainFormat } from "../../numbers/number-format";
import { ZERO } from "../../numbers/rational";
import { PREFERENCES } from "./sheet-order";

type Row = readonly [label: string, ...numbers: Content[]];

const PIECES: readonly Row[] = [
  ["Door jamb", 2090, 12],
  ["Window side", 1450, 16],
  ["Window sill", 1180, 16],
  ["Door head", 860, 6],
];
const STOCK: readonly Row[] = [
  ["Long bar", 6000, null, 42],
  ["Short bar", 4500, 10, 33],
  ["Rack remnant", 2400, 1, 0],
];
const SETTINGS: readonly Row[] = [
  ["Kerf (mm)", 4],
  ["Trim (mm)", 10],
  ["Minimum offcut (mm)", 500],
  ["Set-up cost", null],
];

const PLAIN = plainFormat(ZERO);
const TITLE = "Cutting order";
const INTRODUCTION =
  "Type over the blue numbers, or insert rows, and press Plan cutting. A blank under Available is unlimited. To plan a list that you keep in another layout, go to it and press Open planner.";

/** Adds an order with example figures, and resolves to its sheet's name. */
export function insertOrderSheet(workbook: Workbook): Promise<string> {
  return insertPage(workbook, TITLE, orderPage());
}

function orderPage(): Page {
  const rowsOf = (rows: readonly Row[]): Table["rows"] =>
    rows.map(([label, ...numbers]) => [label, ...numbers.map((number) => figure(number, PLAIN, "input"))]);
  const table = (label: string, titles: string[], rows: readonly Row[]): Table => ({
    kind: "table",
    columns: [left(label), ...titles.map(right)],
    rows: rowsOf(rows),
  });
  const settings = table("Setting", ["Value"], SETTINGS);
  return layOut([
    { kind: "title", text: TITLE },
    paragraph(INTRODUCTION, "note"),
    heading("Pieces to cut"),
    table("Piece", ["Length (mm)", "Quantity"], PIECES),
    heading("Stock"),
    table("Stock", ["Length (mm)", "Available", "Cost"], STOCK),
    heading("Saw"),
    {
      ...settings,
      rows: [...settings.rows, ["Prefer", { content: PREFERENCES[0], style: "input", choices: PREFERENCES }]],
    },
  ]);
}
