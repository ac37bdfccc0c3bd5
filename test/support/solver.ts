import { toNumber } from "../../src/numbers/rational";
import { localRunner } from "../../src/runner/runner";
import { excelWith } from "./excel";
import { solveSheet } from "./plan";

/** At its best, 3 chairs and 1 table make 11. */
export const WORKSHOP = [
  [null, "Chairs", "Tables"],
  ["Make", null, null],
  ["Profit", 2, 5, "=SUMPRODUCT(B3:C3,B2:C2)"],
  ["Wood", 1, 3, "=SUMPRODUCT(B4:C4,B2:C2)", "<=", 6],
  ["Hours", 2, 1, "=SUMPRODUCT(B5:C5,B2:C2)", "<=", 8],
];

/** The workshop with Solver's names. `@` stands for the sheet, and `null` leaves a name out. */
export async function workshop(names = {}, cells = {}, sheet = "Sheet1") {
  const { excel, workbook } = await excelWith("");
  if (sheet !== "Sheet1") excel.renameSheet("Sheet1", sheet);
  excel.setCells(sheet, "A1", WORKSHOP);
  for (const [address, rows] of Object.entries(cells)) excel.setCells(sheet, address, rows as never);
  const all = {
    ...{ adj: "@$B$2:$C$2", opt: "@$D$3", typ: 1, num: 2 },
    ...{ lhs1: "@$D$4:$D$5", rel1: 1, rhs1: "@$F$4:$F$5", lhs2: "@$B$2:$C$2", rel2: 4, rhs2: '"entier"' },
    ...names,
  };
  for (const [key, formula] of Object.entries(all)) {
    if (formula === null) continue;
    const text = `=${formula}`.replaceAll("@", `'${sheet.replaceAll("'", "''")}'!`);
    excel.defineName(`solver_${key}`, text, { sheet, hidden: true });
  }
  const solve = (request = {}) => solveSheet(workbook, localRunner, { sheet, ...request });
  const best = async () => toNumber((await solve()).solution.objective!);
  return { excel, workbook, solve, best };
}
