// The exact engine: the textbook's methods on a dense simplex tableau in whole numbers, with no tolerance anywhere.
//
//   maximise c·x   subject to   s = b − A x,   s ≥ 0 (s = 0 for an equality),   l ≤ x ≤ u,   some x integer
//
// Rows are scaled so that A, b and c are integers (simplex/canonical.ts). A quantity is any of x, s, a cut's slack or the
// objective, and its form is its affine expression in x. A plan is a feasible x, and the incumbent is the best one found.
// The primal simplex solves the LP relaxation, whose optimum is the first dual bound. The method then closes the gap, and
// the dual simplex reoptimises after each cut (Gomory, 1958 and 1960; Dantzig, 1959) or branch (Land and Doig, 1960; Dakin,
// 1965). Pivots are fraction-free (Edmonds, 1967; Bareiss, 1968), and Bland's rule (1977) prevents cycling.
import { unboundedFrom } from "../../model/answer";
import { type Method, type SolveOptions, USUAL_CUT_LIMIT } from "../../model/options";
import type { Plan, Problem } from "../../model/problem";
import { roundRelaxation } from "../../model/rounding";
import type { Solution } from "../../model/solution";
import { ZERO } from "../../numbers/rational";
import { type Budget, Interruption } from "../budget";
import { pseudocostStrategy, textbookStrategy } from "./branching/strategy";
import { branchAndBound } from "./branching/tree";
import { cuttingPlanes } from "./cuts/cutting-planes";
import { dantzigCut, gomoryCut, sourceRows } from "./cuts/derive";
import { equalitiesAreImpossible } from "./cuts/lattice";
import { lexicographicCuts } from "./cuts/lexicographic";
import { cutWhileItPays } from "./cuts/rounds";
import { Search } from "./search";
import { type BoundStyle, canonicalForm } from "./simplex/canonical";
import { infeasibleRow } from "./simplex/dual";
import { combine, termsOfForm } from "./simplex/form";
import { primalSimplex } from "./simplex/primal";
import { type Tableau, planOf, startingTableau } from "./simplex/tableau";

export type ExactMethod = Exclude<Method, "auto" | "highs">;

export interface ExactRequest {
  readonly method: ExactMethod;
  readonly options: SolveOptions;
  readonly budget: Budget;
  readonly onProgress?: (soFar: Solution) => void;
  /** A first incumbent for branch and cut. It must have passed the plan check. */
  readonly start?: Plan | null;
  /** In tableau entries pivoted. */
  readonly workLimit?: number;
  /** Any plan will do: the search ends at the first. */
  readonly firstPlanOnly?: boolean;
}

interface Procedure {
  readonly bounds: BoundStyle;
  /** Starts at the relaxation's optimum, and returns once no plan can beat the incumbent. */
  readonly run: (search: Search, tableau: Tableau, options: SolveOptions, start?: Plan | null) => void;
}

const PROCEDURES: Record<ExactMethod, Procedure> = {
  // The caller has already made every variable continuous.
  relaxation: { bounds: "rows", run: (search, tableau) => search.offer(planOf(tableau)) },
  rounding: {
    bounds: "rows",
    run(search, tableau) {
      const { plan, broken } = roundRelaxation(search.problem, planOf(tableau));
      if (broken.length === 0) search.offer(plan);
      throw new Interruption("rounded");
    },
  },
  gomory: {
    bounds: "rows",
    run: (search, tableau, { rowRule, cutLimit = USUAL_CUT_LIMIT }) =>
      cuttingPlanes(search, tableau, cutLimit, () => {
        const [row] = sourceRows(tableau, rowRule);
        return row ? gomoryCut(tableau, row) : null;
      }),
  },
  lexicographic: {
    bounds: "rows",
    run: (search, tableau, { cutLimit = Infinity }) => lexicographicCuts(search, tableau, cutLimit),
  },
  dantzig: {
    bounds: "rows",
    run: (search, tableau, { cutLimit = USUAL_CUT_LIMIT }) => cuttingPlanes(search, tableau, cutLimit, dantzigCut),
  },
  "branch-and-bound": {
    bounds: "implicit",
    run: (search, tableau) => branchAndBound(search, tableau, planOf(tableau), textbookStrategy()),
  },
  "branch-and-cut": {
    bounds: "implicit",
    run(search, tableau, { rowRule }, start) {
      const relaxation = planOf(tableau);
      if (!cutWhileItPays(search, tableau, rowRule) || equalitiesAreImpossible(search.canonical)) return;
      // The start is offered after the cuts, so that they do not depend on the plan that was in the cells.
      if (start) search.offer(start);
      branchAndBound(search, tableau, relaxation, pseudocostStrategy());
    },
  },
};

const QUICK_SECONDS = 0.1;

export function solveExactly(problem: Problem, request: ExactRequest): Solution {
  const { method, budget, onProgress } = request;
  const procedure = PROCEDURES[method];
  const canonical = canonicalForm(problem, procedure.bounds);
  const search = new Search(problem, canonical, method, budget, request.workLimit);
  budget.onTick = () => onProgress?.(search.soFar());
  search.onIncumbent = () => {
    if (request.firstPlanOnly) throw new Interruption("first-plan");
    // Copying the trace for each of the first plans would take longer than a quick solve itself.
    onProgress?.({ ...search.soFar(), ...(budget.elapsedSeconds() < QUICK_SECONDS && { trace: undefined }) });
  };
  try {
    const tableau = startingTableau(canonical);
    const outcome = primalSimplex(tableau, search);
    search.recorder.tableau(tableau, outcome);
    if (outcome === "unbounded") return unboundedOrInfeasible(search, request);
    const impossible = outcome === "infeasible" && infeasibleRow(tableau);
    if (impossible) search.recorder.impossible(tableau, impossible, "sign");
    if (outcome === "optimal") {
      search.noteRelaxation(tableau);
      procedure.run(search, tableau, request.options, request.start);
    }
    return search.finished();
  } catch (error) {
    if (error instanceof Interruption) return search.soFar(error.reason);
    throw error;
  }
}

/**
 * With rational data, an unbounded relaxation means an unbounded model if there is any plan at all (Meyer, 1974).
 * Looks for one by minimising the sum of all slacks, which is bounded and keeps the search near a vertex.
 */
function unboundedOrInfeasible(search: Search, request: ExactRequest): Solution {
  const { problem } = search;
  const { variables, slacks } = search.canonical;
  const distances = [...variables, ...slacks].map(
    ({ lower, upper, form }) => [lower !== null ? 1n : upper !== null ? -1n : 0n, form] as const,
  );
  const terms = termsOfForm(combine(0n, distances));
  const objective = { name: "", sense: "minimize", terms, constant: ZERO } as const;
  const inOriginalTerms = ({ plan, cuts, trace, ...found }: Solution): Solution => ({
    ...unboundedFrom(found, "exact"),
    plan: null,
    relaxation: null,
    fractionsWouldWork: true,
    cuts: cuts.map((cut) => ({ ...cut, boundBefore: null, boundAfter: null })),
    // What shows an unbounded objective is the first search; what shows that no plan exists, the second.
    trace:
      plan || !trace
        ? search.recorder.trace()
        : { ...trace, bounds: [], tree: trace.tree.map((node) => ({ ...node, bound: null })) },
  });
  const onProgress = (soFar: Solution): void => request.onProgress?.(inOriginalTerms(soFar));
  return inOriginalTerms(solveExactly({ ...problem, objective }, { ...request, onProgress, firstPlanOnly: true }));
}
