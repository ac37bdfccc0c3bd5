import { type Block, type Content, type Table, heading, left, paragraph, right, styled } from "../../report/blocks";
import { type Page, layOut } from "../../report/layout/page";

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
  ["Kerf", 4],
  ["Trim", 10],
  ["Minimum offcut", 500],
];

export function sampleOrderPage(title: string, introduction: string): Page {
  const rowsOf = (rows: readonly Row[]): Table["rows"] =>
    rows.map(([label, ...numbers]) => [label, ...numbers.map((number) => styled(number, "input"))]);
  const table = (label: string, titles: string[], rows: readonly Row[]): Block => ({
    kind: "table",
    columns: [left(label), ...titles.map(right)],
    rows: rowsOf(rows),
  });
  return layOut([
    { kind: "title", text: title },
    paragraph(introduction, "note"),
    heading("Pieces to cut"),
    table("Piece", ["Length (mm)", "Quantity"], PIECES),
    heading("Stock"),
    table("Stock", ["Length (mm)", "Available", "Cost"], STOCK),
    heading("Saw"),
    table("Setting", ["mm"], SETTINGS),
  ]);
}
