import { readCsv } from "../../src/hosts/file/csv";
import { MemoryWorkbook } from "../../src/hosts/file/memory-workbook";
import { formatNumber } from "../../src/numbers/format";
import { saveChoices } from "../../src/planning/choose";
import { findInput } from "../../src/planning/read-sheet";
import { formatArea } from "../../src/workbook/address";
import { areaOfAddress } from "../../src/workbook/references";

/** `|` ends a row. */
export const csvCells = (text) => readCsv("S", text.replace(/\|/g, "\n"));
export const csvWorkbook = (text) => new MemoryWorkbook([csvCells(text)]);
export const cellOf = (address, sheet = "S") => ({ ...areaOfAddress(address), sheet });

export async function readFirst(workbook, command = "cut") {
  const outline = await workbook.outline();
  return findInput(workbook, outline, outline.sheets[0], command);
}

/** `roles` are as on the command line: `["D1=sets"]`. */
export function choose(workbook, roles, more = {}, sheet = "S") {
  const chosen = roles
    .map((text) => text.split("="))
    .map(([address, role]) => ({ cell: cellOf(address, sheet), role }));
  return saveChoices(workbook, sheet, { roles: chosen, ...more });
}

export const said = (faults = []) => faults.map(({ cell, message }) => `${cell ? formatArea(cell) : ""} ${message}`);

/** `1200x2 Oak, 900x1 Ash < 6000 $5 Oak, 6000x2 $7 Ash` */
export function orderInBrief({ pieces, stock }) {
  const named = (text, material) => `${text} ${material}`.trim();
  const cut = pieces.map(({ length, quantity, material }) => named(`${formatNumber(length)}x${quantity}`, material));
  const bars = stock.map(({ length, available, cost, material }) => {
    const price = formatNumber(cost) === formatNumber(length) ? "" : ` $${formatNumber(cost)}`;
    return named(`${formatNumber(length)}${available === null ? "" : `x${available}`}${price}`, material);
  });
  return `${cut.join(", ")} < ${bars.join(", ")}`;
}
