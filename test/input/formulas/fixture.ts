import { MemoryWorkbook } from "../../../src/hosts/file/memory-workbook";
import { loadFormulaBook } from "../../../src/input/formulas/book";
import { createLinearizer } from "../../../src/input/formulas/linearizer";
import { formatFraction } from "../../../src/numbers/format";
import { cellArea, formatArea, positionsIn } from "../../../src/workbook/address";
import { parseAreas } from "../../../src/workbook/references";
import { workbookOf } from "../../support/cells";

export const area = (text) => parseAreas(text, "S")[0];
export const cellsIn = (text) =>
  parseAreas(text, "S").flatMap((part) => [...positionsIn(part)].map((at) => cellArea(part.sheet, at)));

/** Cells by address. A list runs down a column, `{=...}` is an array formula, and formulas hold the stale value 999. */
export function workbookOf(cells, { names = {}, tables = [], sheets = ["S"] } = {}) {
  const contents = new Map(sheets.map((sheet) => [sheet, []]));
  for (const [address, entry] of Object.entries(cells)) {
    const { sheet, ...array } = area(address);
    if (!contents.has(sheet)) contents.set(sheet, []);
    const put = (row, column, value) => {
      if (value === null) return;
      const cell = typeof value === "object" ? value : { value };
      const formula = /^\{?=/.test(value) && { value: 999, formula: value.replace(/^\{(.*)\}$/, "$1") };
      (contents.get(sheet)[row] ??= [])[column] = { ...cell, ...formula, ...(/^\{=/.test(value) && { array }) };
    };
    if (Array.isArray(entry)) entry.forEach((value, index) => put(array.top + index, array.left, value));
    else for (const { row, column } of positionsIn(array)) put(row, column, entry);
  }
  const defined = Object.entries(names).map(([name, formula]) => ({ name, formula }));
  return new MemoryWorkbook(
    [...contents].map(([sheet, rows]) => ({ sheet, rows })),
    "S",
    defined,
    tables,
  );
}

export async function open(cells, { variables = "A1:A3", opaque = undefined, live = false, ...rest } = {}) {
  const workbook = workbookOf(cells, rest);
  const book = await loadFormulaBook(workbook, { ...(await workbook.outline()), calculates: live }, "S", []);
  const decisions = cellsIn(variables);
  const linearizer = createLinearizer(book, decisions, { opaque });
  const show = ({ terms, constant }) =>
    [
      ...terms.map(({ variable, coefficient }) => `${formatFraction(coefficient)} ${formatArea(decisions[variable])}`),
      ...(constant.num !== 0n || terms.length === 0 ? [formatFraction(constant)] : []),
    ].join(", ");
  return { linearizer, show, read: (address) => show(linearizer.cell(area(address))) };
}
