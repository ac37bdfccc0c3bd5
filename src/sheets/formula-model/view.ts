import { asNotes, figure, heading } from "../../report/blocks";
import { type Line, gridTables } from "../../report/grid-tables";
import { decisionList } from "../../report/solution/solution-report";
import { TITLES } from "../../report/solution/words";
import { nameCells } from "../../workbook/address";
import { type ModelView, PLAIN_VIEW } from "../model/view";
import type { FormulaModel } from "./model";

export const FORMULA_VIEW: ModelView<FormulaModel> = {
  ...PLAIN_VIEW,
  /** Decisions that the planner laid out as a grid are shown as one. */
  planSection(model, plan) {
    const { grids } = model.formulas;
    const inGrids = new Set(grids.flatMap(({ variables }) => variables));
    const list = decisionList(model, plan, (variable) => !inGrids.has(variable));
    const isAlone = grids.length === 1 && list.rows.length === 0;
    const tables = grids.flatMap(({ area, rows, columns, variables }) => {
      const amounts = variables.map((index) =>
        figure(plan[index], model.problem.variables[index].format, "strongNumber"),
      );
      const lines = rows.map((name, row): Line => [
        name,
        amounts.slice(row * columns.length, (row + 1) * columns.length),
      ]);
      const title = isAlone ? TITLES.plan : `${TITLES.plan} in ${nameCells(area, model.sheet)}`;
      return gridTables(title, "Decision", columns, lines);
    });
    return [...(list.rows.length > 0 ? [heading(TITLES.plan), list] : []), ...tables];
  },
  goalsInBrief: (model) =>
    model.formulas.objective ? PLAIN_VIEW.goalsInBrief(model) : asNotes(["None: any plan within the limits will do."]),
};
