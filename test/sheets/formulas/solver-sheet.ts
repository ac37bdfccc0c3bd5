import { DEFAULT_OPTIONS } from "../../../src/model/options";
import { findInput, requireInput } from "../../../src/planning/read-sheet";
import { localRunner } from "../../../src/runner/runner";
import { SOLVER_RELATIONS } from "../../../src/workbook/stored/solver-model";
import { workbookOf } from "../../input/formulas/fixture";

/** Solver's names for a goal such as `max B5`, and rules such as `A1:A2 integer` or `B2 <= 40`. */
export function solverNames(decisions, goal, rules, more = {}) {
  const at = (text) => text.replace(/\b([A-Z]{1,2})(\d+)\b/g, "$$$1$$$2").replace(/(?<!:)\$[A-Z]/g, "S!$&");
  const [sense, objective] = goal.split(" ");
  const entries = [
    ...Object.entries({
      adj: at(decisions),
      opt: at(objective),
      typ: sense === "max" ? 1 : 2,
      num: rules.length,
      ...more,
    }),
    ...rules.flatMap((rule, index) => {
      const [left, relation, right = "0"] = rule.split(" ");
      const values = { lhs: at(left), rel: SOLVER_RELATIONS.indexOf(relation) + 1, rhs: at(right) };
      return Object.entries(values).map(([key, value]) => [`${key}${index + 1}`, value]);
    }),
  ];
  return entries.map(([key, value]) => ({ name: `solver_${key}`, formula: `${value}` }));
}

/** A sheet named S in a file, read as a formula model. */
export async function solverSheet(cells, decisions, goal, rules, more = {}) {
  const workbook = workbookOf(cells);
  const names = solverNames(decisions, goal, rules, more);
  await workbook.apply(names.map((name) => ({ kind: "name", sheet: "S", ...name })));
  const outline = await workbook.outline();
  const { kind, input: model } = requireInput(await findInput(workbook, outline, outline.sheets[0]));
  const solve = (options = {}) => kind.solve(model, localRunner, { ...DEFAULT_OPTIONS, ...options });
  return { workbook, kind, model, solve };
}
