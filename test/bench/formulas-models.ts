// Formula models of any size, on the sheet Model, with variables from A2 on.
import { columnLetters } from "../../src/workbook/address";

const rowsFrom2 = (count: number) => Array.from({ length: count }, (_, index) => index + 2);
const price = (row: number, column = 0) => (100 + ((row * 37 + column * 11) % 900)) / 100;

function solverNames(variables: string, objective: string, limits: [string, string][]) {
  const at = (address: string) => `Model!${address.replace(/[A-Z]+|\d+/g, "$$$&")}`;
  const entries = [
    ["adj", at(variables)],
    ["opt", at(objective)],
    ["typ", "1"],
    ["num", `${limits.length}`],
    ...limits.flatMap(([left, right], index) => [
      [`lhs${index + 1}`, at(left)],
      [`rel${index + 1}`, "1"],
      [`rhs${index + 1}`, at(right)],
    ]),
  ];
  return entries.map(([key, formula]) => ({ name: `solver_${key}`, formula }));
}

/** A grid of shipments beside a grid of prices, with totals by row and by column. */
function transport(variables: number) {
  const width = 100;
  const last = variables / width + 1;
  const columns = Array.from({ length: width }, (_, column) => columnLetters(column));
  const [end, used, limit, prices, pricesEnd] = [width - 1, width, width + 1, width + 2, 2 * width + 1].map(
    columnLetters,
  );
  return {
    rows: [
      [`=SUMPRODUCT(A2:${end}${last},${prices}2:${pricesEnd}${last})`],
      ...rowsFrom2(last - 1).map((row) => [
        ...columns.map(() => 0),
        `=SUM(A${row}:${end}${row})`,
        500,
        ...columns.map((_, column) => price(row, column)),
      ]),
      columns.map((column) => `=SUM(${column}2:${column}${last})`),
      columns.map(() => 400),
    ],
    names: solverNames(`A2:${end}${last}`, "A1", [
      [`${used}2:${used}${last}`, `${limit}2:${limit}${last}`],
      [`A${last + 1}:${end}${last + 1}`, `A${last + 2}:${end}${last + 2}`],
    ]),
  };
}

/** A row for each variable, with a formula, a running total, and limits by group over whole columns. */
function list(variables: number) {
  const [last, groups] = [variables + 1, variables / 100];
  return {
    rows: [
      ["Make", "Group", "Price", "Income", 0, "Group", "Made", "Limit"],
      ...rowsFrom2(variables).map((row) => [
        ...[0, `Line ${row % groups}`, price(row), `=A${row}*C${row}*(1-5%)`, `=E${row - 1}+D${row}`],
        ...(row < groups + 2 ? [`Line ${row - 2}`, `=SUMIFS(A:A,B:B,F${row})`, 900] : []),
      ]),
    ],
    names: solverNames(`A2:A${last}`, `E${last}`, [[`G2:G${groups + 1}`, `H2:H${groups + 1}`]]),
  };
}

const BENT_FORMULAS = {
  MAX: "MAX(0,A#-B#)*16",
  IF: "IF(A#>0,B#,0)",
  ROUNDUP: "ROUNDUP(A#/6,0)*B#",
  "Price break": "A#*IF(A#>=20,8,11)",
  "IF with OR": "IF(OR(A#=0,A#>=B#),0,B#)",
  "Five tiers by VLOOKUP": "A#*VLOOKUP(A#,$E$1:$F$5,2)",
};

/** A row for each variable, with a formula that is not linear in it. */
function bent(formula: string) {
  return (variables: number) => {
    const rows = [[`=SUM(C2:C${variables + 1})`, `=SUM(A2:A${variables + 1})`, 900, 0]];
    for (const row of rowsFrom2(variables)) rows.push([0, price(row), `=${formula.replaceAll("#", `${row}`)}`, 0]);
    [0, 25, 50, 100, 200].forEach((from, tier) => rows[tier].push(from, 12 - tier));
    return { rows, names: solverNames(`A2:A${variables + 1}`, "A1", [["B1", "C1"]]) };
  };
}

export const BENT_LAYOUTS = Object.fromEntries(
  Object.entries(BENT_FORMULAS).map(([name, formula]) => [name, bent(formula)]),
);
export const LAYOUTS = { Transport: transport, List: list };
