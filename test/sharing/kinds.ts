// One small problem for each kind of input. Raising the cell `input` from `from` to `to` changes `best` to `changed`.
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { toNumber } from "../../src/numbers/rational";
import { readOverview } from "../../src/planning/overview";
import { planSheet } from "../../src/planning/plan-sheet";
import { savePickedRanges } from "../../src/planning/settings";
import { localRunner } from "../../src/runner/runner";
import { startExcel } from "../excel-host/node";
import { areaOf } from "../excel-host/references";
import { GOAL, rowOf, typedRows } from "../support/excel";
import { WORKSHOP } from "../support/solver";

const MODEL = { report: "results", input: "F4", from: 6, to: 30, best: 11, changed: 40, plan: "B2:C2" };

function solverModel(excel, sheet) {
  excel.setCells(sheet, "A1", WORKSHOP);
  const names = { adj: "@$B$2:$C$2", opt: "@$D$3", typ: 1, num: 2, lhs1: "@$D$4:$D$5", rel1: 1, rhs1: "@$F$4:$F$5" };
  for (const [key, formula] of Object.entries({ ...names, lhs2: "@$B$2:$C$2", rel2: 4, rhs2: '"integer"' }))
    excel.defineName(`solver_${key}`, `=${formula}`.replace("@", `'${sheet}'!`), { sheet, hidden: true });
}

export const TABLE = {
  ...MODEL,
  name: "model table",
  input: "E3",
  plan: "B5:C5",
  fill: (excel, sheet) =>
    excel.setCells(sheet, "A1", typedRows(",Chairs,Tables,,Limit\nMaximize,2,5\nWood,1,3,<=,6\nHours,2,1,<=,8\nPlan")),
};

export const PICKED = {
  ...MODEL,
  name: "picked ranges",
  fill(excel, sheet) {
    excel.setCells(sheet, "A1", typedRows("Ours\nMake\nGain,2,5\nWood,1,3,,<=,6\nHours,2,1,,<=,8"));
    const picks = { objective: "B3:C3", coefficients: "B4:C5", relations: "E4:E5", limits: "F4:F5", plan: "B2:C2" };
    const ranges = Object.fromEntries(Object.entries(picks).map(([role, at]) => [role, { ...areaOf(at), sheet }]));
    return savePickedRanges(excelWorkbook(), sheet, { sense: "maximize", constraintsIn: "rows", ranges });
  },
};

export const FORMULAS = { ...MODEL, name: "formula model", fill: solverModel };

export const PROBED = {
  ...MODEL,
  name: "formula model with an unknown function",
  fill(excel, sheet) {
    solverModel(excel, sheet);
    excel.setCells(sheet, "D3", [["=FV(0,B3,-B2)+C3*C2"]]);
  },
};

export const ORDER = {
  beside: ["Sheet1 piece list"],
  ...{ name: "cutting order", report: "cut list", input: "C2", from: 4, to: 10, best: 3, changed: 6, plan: undefined },
  fill: (excel, sheet) =>
    excel.setCells(sheet, "A1", typedRows("Piece,Length,Quantity\nRail,4,4\nPost,5,2\n\nStock,Length,Cost\nBar,10,1")),
};

export const PRODUCTION = {
  ...{ name: "production sheet", report: "plan", input: "C2", from: 4, to: 30, best: 14, changed: 20, plan: undefined },
  fill: (excel, sheet) =>
    excel.setCells(sheet, "A1", typedRows("Demand,W1,W2\nChair,5,4\n\nProduct,Holding cost,Set-up cost\nChair,1,10")),
};

export const KINDS = [TABLE, PICKED, FORMULAS, ORDER, PRODUCTION];

export async function open(kind, options = undefined) {
  const excel = await startExcel(options);
  await kind.fill(excel, "Sheet1");
  const results = `Sheet1 ${kind.report}`;
  return { excel, results, sheets: ["Sheet1", results, ...(kind.beside ?? [])] };
}

/** As the ribbon's Solve, on the active sheet. */
export async function solve(runner = localRunner) {
  const done = await planSheet(excelWorkbook(), runner);
  return { ...done, best: toNumber(done.answer.objective!) };
}

/** A runner that calls `act` while it works. */
export function meanwhile(act) {
  return {
    solve: async (problem, options) => (await act(), localRunner.solve(problem, options)),
    cut: async (order, options) => (await act(), localRunner.cut(order, options)),
    produce: async (plant, options) => (await act(), localRunner.produce(plant, options)),
  };
}

export const overview = () => readOverview(excelWorkbook());
export const state = async () => (await overview()).result?.state;
export const reported = (excel, sheet) => rowOf(excel, sheet, GOAL)?.at(-1);

/** A report without the lines that tell the time, or that Excel refused to set it up for printing. */
export const timeless = (excel, sheet) =>
  excel.values(sheet).filter(([first]) => !/by Wholeplan on|set up for printing/.test(`${first}`));
