// The decision comes first, and then how it was reached.
import type { SheetModel } from "../../input/model/sheet-model";
import type { Plan } from "../../model/problem";
import { type Solution, asWorked } from "../../model/solution";
import { capitalized, countOf } from "../../model/words";
import {
  type Block,
  type StyledContent,
  center,
  figure,
  heading,
  left,
  paragraph,
  prose,
  right,
  styled,
} from "../blocks";
import { limitFigures } from "../limits";
import { type ReportContext, describeInputs, formatMoment } from "../provenance";
import { verdictBlocks } from "../verdict";
import { describeRounding, describeTieBreaks, optimaSection } from "./comparisons";
import { confirmationSection } from "./confirmation";
import { cutHistory } from "./cut-history";
import { describeEngine, describeRewriting } from "./engine-words";
import { purchaseList, purchaseTotals } from "./purchase-list";
import { describeStatus } from "./verdict";
import { whyNotSection } from "./why-not";
import { TITLES, describeLimit, describeSlack, goalLabel, totalOf } from "./words";
import { decisionsOf } from "../../model/parts/values";
import { nameCells } from "../../workbook/address";
import { type Line, gridTables } from "../grid-tables";

export function solutionReport(model: SheetModel, solution: Solution, context: ReportContext): Block[] {
  const { problem } = model;
  const { plan } = solution;
  const confirmation = confirmationSection(context.confirmation);
  const isConfirmed = context.confirmation?.kind === "agrees";
  return [
    { kind: "title", text: `${model.purchase ? "Purchase list" : "Plan"} for ${model.sheet}` },
    ...verdictBlocks(describeStatus(problem, solution), model.doubts, context),
    ...(isConfirmed ? [] : confirmation),
    ...goalFacts(model, solution),
    ...(plan ? [...planSection(model, plan, solution), ...limitsSection(model, plan, solution)] : []),
    ...whyNotSection(model, solution),
    ...optimaSection(problem, solution),
    ...roundingSection(model, solution),
    ...cutHistory(asWorked(problem, solution), solution),
    heading(TITLES.proof),
    ...(isConfirmed ? confirmation : []),
    ...[
      describeEffort(solution, context.solvedAt),
      describeInputs(context.inputs),
      ...describeRewriting(problem, solution),
      ...model.notes,
    ].map((text) => paragraph(text, "note")),
  ];
}

function goalFacts(model: SheetModel, { status, objective, bound, plan }: Solution): Block[] {
  const { format, name } = model.problem.objective;
  const facts: [string, StyledContent][] = [];
  if (objective) facts.push([goalLabel(model), figure(objective, format, "answer")]);
  if (bound && status !== "optimal") facts.push(["Best possible", figure(bound, format)]);
  const price = model.purchase && plan && purchaseTotals(model.purchase, plan).find(({ isPrice }) => isPrice);
  if (price && price.title !== name)
    facts.push([totalOf(price.title), figure(price.total, price.format, "strongNumber")]);
  return facts.length > 0 ? [{ kind: "facts", facts }] : [];
}

function planSection({ problem, purchase, formulas, sheet }: SheetModel, plan: Plan, solution: Solution): Block[] {
  const ties = describeTieBreaks(problem, solution).map((text) => paragraph(text, "note"));
  if (purchase) return [heading(TITLES.purchase), purchaseList(problem, purchase, plan), ...ties];
  const grids = formulas?.grids ?? [];
  const inGrids = new Set(grids.flatMap(({ variables }) => variables));
  const rows = decisionsOf(problem).flatMap(({ name, format }, index) =>
    inGrids.has(index) ? [] : [[name, figure(plan[index], format, "strongNumber")]],
  );
  const list: Block[] = [heading(TITLES.plan), { kind: "table", columns: [left("Decision"), right("Amount")], rows }];
  const tables = grids.flatMap(({ area, rows: names, columns, variables }) => {
    const amounts = variables.map((index) => figure(plan[index], problem.variables[index].format, "strongNumber"));
    const lines = names.map((name, row): Line => [
      name,
      amounts.slice(row * columns.length, (row + 1) * columns.length),
    ]);
    const isAlone = grids.length === 1 && rows.length === 0;
    return gridTables(
      isAlone ? TITLES.plan : `${TITLES.plan} in ${nameCells(area, sheet)}`,
      "Decision",
      columns,
      lines,
    );
  });
  return [...(rows.length > 0 || grids.length === 0 ? list : []), ...tables, ...ties];
}

function limitsSection(model: SheetModel, plan: Plan, { tolerance }: Solution): Block[] {
  const rows = limitFigures(model.problem, plan, tolerance).map((figures, index) => {
    const { constraint, used, limit, slack, binding } = figures;
    const state = capitalized(describeSlack(figures));
    return [
      constraint.name,
      ...[used, limit, slack].map((value) => figure(value, constraint.format)),
      binding ? styled(state, "strongCentered") : state,
      describeLimit(model, index),
    ];
  });
  const columns = [left("Limit"), right("Used"), right("Amount"), right("Left over"), center("State"), prose("Rule")];
  return rows.length > 0 ? [heading(TITLES.limits), { kind: "table", columns, rows }] : [];
}

function roundingSection({ problem }: SheetModel, solution: Solution): Block[] {
  const { relaxation } = solution;
  if (!relaxation || problem.variables.every(({ kind }) => kind === "continuous")) return [];
  const rounding = describeRounding(problem, solution);
  return [
    heading(TITLES.rounding),
    { kind: "facts", facts: [["If fractions were allowed", figure(relaxation.objective, problem.objective.format)]] },
    paragraph(rounding ?? "The best plan in fractions is whole already, so there is nothing to round."),
  ];
}

function describeEffort(solution: Solution, solvedAt: Date): string {
  const { effort } = solution;
  const work = `${countOf(effort.cuts, "cut")}, ${countOf(effort.pivots, "pivot")}, ${effort.seconds.toFixed(2)} s`;
  return `Solved by Wholeplan on ${formatMoment(solvedAt)} (${work}). ${describeEngine(solution)}`;
}
