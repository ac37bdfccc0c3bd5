import type { Search } from "../search";
import { type Quantity, isWholeForm, plannerObjective } from "../simplex/canonical";
import { dualSimplex } from "../simplex/dual";
import { ruleOf } from "../simplex/form";
import type { Monitor } from "../simplex/monitor";
import { type Row, type Tableau, rowFor, valueOf } from "../simplex/tableau";
import { type Candidate, provesNoWholePlan } from "./derive";

/** Brings a tableau whose last row is a new cut back to an optimum, or returns the row that shows there is none. */
export type Reoptimizer = (tableau: Tableau, monitor: Monitor) => Row | null;

/** The row of the slack that the candidate would have as the next cut. */
export function cutRow({ canonical, counts }: Search, tableau: Tableau, { form }: Candidate): Row {
  const number = counts.cuts + 1;
  const slack: Quantity = {
    id: canonical.variables.length + canonical.slacks.length + number,
    role: "cut",
    name: `Cut ${number}`,
    symbol: `c${number}`,
    whole: isWholeForm(form, canonical.variables),
    lower: 0n,
    upper: null,
    form,
  };
  return rowFor(tableau, slack);
}

/** Adds the cut, restores the optimum and records both. False if the cut leaves no plan. */
export function applyCut(
  search: Search,
  tableau: Tableau,
  candidate: Candidate,
  reoptimize: Reoptimizer = dualSimplex,
): boolean {
  const { recorder, canonical, counts } = search;
  const before = valueOf(tableau, tableau.objective);
  const row = cutRow(search, tableau, candidate);
  const inSlacks = recorder.cutInSlacks(tableau, row);
  recorder.announce("cut", counts.cuts + 1);
  tableau.rows.push(row);
  const impossible = reoptimize(tableau, search);
  recorder.tableau(tableau, impossible ? "infeasible" : "optimal");
  const after = impossible ? null : valueOf(tableau, tableau.objective);
  search.cuts.add({
    ...ruleOf(candidate.form),
    number: ++counts.cuts,
    kind: candidate.kind,
    source: candidate.source,
    boundBefore: plannerObjective(canonical, before),
    boundAfter: after && plannerObjective(canonical, after),
    inSlacks,
  });
  if (impossible) recorder.impossible(tableau, impossible, "sign");
  if (after) search.noteBound(after);
  return after !== null;
}

/** Looks for a row that by itself rules out every whole plan, and records it. */
export function hasImpossibleRow({ recorder }: Search, tableau: Tableau): boolean {
  const row = tableau.rows.find((candidate) => provesNoWholePlan(tableau, candidate));
  if (row) recorder.impossible(tableau, row, "fraction");
  return row !== undefined;
}

/** A cut whose slack is basic is not binding, and only slows each pivot. */
export function dropSlackCuts(tableau: Tableau): void {
  tableau.rows = tableau.rows.filter((row) => row.basic.role !== "cut");
}
