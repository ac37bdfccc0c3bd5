import { readFileSync } from "node:fs";
import { join } from "node:path";
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { startExcel } from "../excel-host/node";

const CASES = join(__dirname, "../cases");

export function caseText(path) {
  return readFileSync(join(CASES, path), "utf8");
}

/** A case's rows as someone would type them: `2/3` and `=` need an apostrophe to stay text. */
export function typedRows(text) {
  const typed = (field) => (field === "" ? null : Number.isFinite(Number(field)) ? Number(field) : `'${field}`);
  return text
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(",").map(typed));
}

export function expectedCases(folder) {
  return caseText(`${folder}/expected.tsv`)
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split("\t").slice(0, 3));
}

/** The stand-in with the CSV text on Sheet1, and the add-in's view of it through Office.js. */
export async function excelWith(text, options = undefined) {
  const excel = await startExcel(options);
  if (text) excel.setCells("Sheet1", "A1", typedRows(text));
  return { excel, workbook: excelWorkbook() };
}

/** The first row of a sheet that starts with the label, without the blanks at its end. */
export function rowOf(excel, sheet, label) {
  const row = excel.values(sheet).find(([first]) => (label instanceof RegExp ? label.test(first) : first === label));
  return row?.slice(0, row.findLastIndex((value) => value !== "") + 1);
}

/** The label beside the goal's value. */
export const GOAL = /\(to m..imize\)$|^Total output$|^Cost$/;

export function textOf(excel, sheet) {
  return excel
    .values(sheet)
    .flat()
    .filter((value) => value !== "")
    .join(" ");
}
