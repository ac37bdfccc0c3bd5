import { MOST_OPTIMA } from "../../model/options";
import type { Plan, Problem } from "../../model/problem";
import type { Optima } from "../../model/solution";
import { floorDivide } from "../../numbers/integers";
import { type Rational, compare, equals } from "../../numbers/rational";
import { fitsTableau } from "../accepts";
import { type Budget, Interruption } from "../budget";
import { fixByReducedCost } from "./branching/shortcuts";
import { canonicalForm, canonicalObjective, isFixed, isFree } from "./simplex/canonical";
import { dualSimplex } from "./simplex/dual";
import type { Monitor } from "./simplex/monitor";
import { primalSimplex } from "./simplex/primal";
import {
  type Tableau,
  boundOf,
  copyTableau,
  fractionalVariables,
  planOf,
  restrict,
  sizeOf,
  startingTableau,
} from "./simplex/tableau";

/** Where the optima are unbounded a dive need not end; the tableaux waiting behind it hold at most this many entries. */
const MOST_WAITING_ENTRIES = 5_000_000;

type Range = readonly [lower: bigint | null, upper: bigint | null];

/**
 * The plans that are as good as `known`, one for each choice of the whole-unit variables. Reading them off the last
 * tableau would miss those that are not vertices, so this branches until every whole-unit variable is fixed. Plans
 * that differ only past the first `keyCount` variables count as one.
 */
export function listOptima(
  problem: Problem,
  known: Plan,
  optimum: Rational,
  budget: Budget,
  keyCount = problem.variables.length,
): Optima {
  const canonical = canonicalForm(problem, "implicit");
  const target = canonicalObjective(canonical, optimum);
  const monitor: Monitor = { stepping: () => budget.checkTime() };
  const keyOf = (plan: Plan): string =>
    canonical.variables
      .slice(0, keyCount)
      .map(({ whole, id }) => whole && plan[id].num)
      .join();
  const leaves = new Map<string, Plan>();
  const plans = [known];
  const listed = (extent: Optima["extent"]): Optima => ({ plans: plans.sort(lexicographically), extent });
  if (!fitsTableau(problem)) return listed("unfinished");
  let continuum = false;
  try {
    const root = startingTableau(canonical);
    // The dual simplex needs an optimal root. A form of a problem with parts can be unbounded where the problem is not.
    if (primalSimplex(root, monitor) !== "optimal") return listed("unfinished");
    const waiting = [root];
    for (let tableau = waiting.pop(); tableau; tableau = waiting.pop()) {
      budget.checkTime();
      if (waiting.length * sizeOf(tableau) > MOST_WAITING_ENTRIES) return listed("unfinished");
      if (dualSimplex(tableau, monitor) || compare(boundOf(tableau), target) < 0) continue;
      fixByReducedCost(tableau, target);
      const children = childrenOf(tableau, keyCount);
      if (children) waiting.push(...children);
      else {
        // An optimum from floating point can be a hair short of the true one.
        if (compare(boundOf(tableau), target) !== 0) return listed("unfinished");
        const plan = planOf(tableau);
        const key = keyOf(plan);
        // Branches on later variables can lead to leaves with one key, and different continuous values.
        const twin = leaves.get(key);
        continuum ||= hasOtherOptima(tableau, monitor) || (!!twin && lexicographically(twin, plan) !== 0);
        leaves.set(key, plan.slice(0, keyCount));
        if (twin || key === keyOf(known)) continue;
        if (plans.length === MOST_OPTIMA) return listed("capped");
        plans.push(plan);
      }
    }
  } catch (error) {
    if (error instanceof Interruption) return listed("unfinished");
    throw error;
  }
  return listed(continuum ? "continuum" : "complete");
}

/** Splits around a fractional value, or else around and at the value of a variable not yet fixed. Null if all are. */
function childrenOf(tableau: Tableau, keyCount: number): Tableau[] | null {
  const within = (variable: number, ranges: readonly Range[]): Tableau[] =>
    ranges.flatMap(([lower, upper]) => {
      const child = copyTableau(tableau);
      const fits =
        (lower === null || restrict(child, variable, "lower", lower)) &&
        (upper === null || restrict(child, variable, "upper", upper));
      return fits ? [child] : [];
    });
  const [fractional] = fractionalVariables(tableau);
  if (fractional) {
    const below = floorDivide(fractional.value, tableau.denominator);
    return within(fractional.basic.id, [
      [below + 1n, null],
      [null, below],
    ]);
  }
  const quantities = [...tableau.rows.map((row) => row.basic), ...tableau.columns.map((column) => column.quantity)];
  const unfixed = quantities.find((quantity) => quantity.id < keyCount && quantity.whole && !isFixed(quantity));
  if (!unfixed) return null;
  const value = planOf(tableau)[unfixed.id].num;
  return within(unfixed.id, [
    [value + 1n, null],
    [null, value - 1n],
    [value, value],
  ]);
}

/** Whether the optimal face is more than a point: maximises the sum of the columns whose reduced cost is 0. */
function hasOtherOptima(optimal: Tableau, monitor: Monitor): boolean {
  const hasZeroCost = (_: unknown, column: number): boolean =>
    optimal.objective.entries[column] === 0n && !isFixed(optimal.columns[column].quantity);
  const columns = optimal.columns.filter(hasZeroCost);
  if (columns.some(({ quantity }) => isFree(quantity))) return true;
  const face: Tableau = {
    denominator: optimal.denominator,
    objective: { basic: optimal.objective.basic, value: 0n, entries: columns.map(() => -optimal.denominator) },
    rows: optimal.rows.map((row) => ({ ...row, entries: row.entries.filter(hasZeroCost) })),
    columns,
  };
  return primalSimplex(face, monitor) === "unbounded" || face.objective.value > 0n;
}

function lexicographically(first: Plan, second: Plan): number {
  const differing = first.findIndex((value, index) => !equals(value, second[index]));
  return differing < 0 ? 0 : compare(first[differing], second[differing]);
}
