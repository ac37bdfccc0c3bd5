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
import { type Candidate, dantzigCut, gomoryCut, sourceRows } from "./cuts/derive";
import { equalitiesAreImpossible } from "./cuts/lattice";
import { lexicographicCuts } from "./cuts/lexicographic";
import { cutWhileItPays } from "./cuts/rounds";
import { Search } from "./search";
import { type BoundStyle, canonicalForm } from "./simplex/canonical";
import { hopelessRow } from "./simplex/dual";
import { combine, termsOfForm } from "./simplex/form";
import { primalSimplex } from "./simplex/primal";
import { type Tableau, planOf, startingTableau } from "./simplex/tableau";

export type ExactMethod = Exclude<Method, "auto" | "highs">;

export interface ExactRequest {
  readonly method: ExactMethod;
  readonly options: SolveOptions;
  readonly budget: Budget;
  readonly onProgress?: (soFar: Solution) => void;
  /** A plan in hand, which branch and cut has only to beat. */
  readonly start?: Plan | null;
  /** In tableau entries pivoted. */
  readonly workLimit?: number;
  /** Any plan will do: the search ends at the first. */
  readonly firstPlanOnly?: boolean;
}

interface Procedure {
  readonly bounds: BoundStyle;
  /** Goes on from the relaxation's optimum, and returns once nothing but the search's incumbent is left. */
  readonly run: (search: Search, tableau: Tableau, options: SolveOptions, start?: Plan | null) => void;
}

const PROCEDURES: Record<ExactMethod, Procedure> = {
  // The problem that this is given has no whole-unit variables.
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
    run(search, tableau, { rowRule, cutLimit = USUAL_CUT_LIMIT }) {
      const nextCut = (): Candidate | null => {
        const [row] = sourceRows(tableau, rowRule);
        return row ? gomoryCut(tableau, row) : null;
      };
      cuttingPlanes(search, tableau, { cutLimit, nextCut });
    },
  },
  lexicographic: {
    bounds: "rows",
    run: (search, tableau, { cutLimit = Infinity }) => lexicographicCuts(search, tableau, cutLimit),
  },
  dantzig: {
    bounds: "rows",
    run: (search, tableau, { cutLimit = USUAL_CUT_LIMIT }) =>
      cuttingPlanes(search, tableau, { cutLimit, nextCut: dantzigCut }),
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
      // After the cuts, so that their history is the same whatever the cells held.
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
    const hopeless = outcome === "infeasible" && hopelessRow(tableau);
    if (hopeless) search.recorder.impossible(tableau, hopeless, "sign");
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
 * Looks for one by minimising the distance from all limits, which keeps the search near a corner.
 */
function unboundedOrInfeasible(search: Search, request: ExactRequest): Solution {
  const { problem } = search;
  const { variables, slacks } = search.canonical;
  const distances = [...variables, ...slacks].map(
    ({ lower, upper, form }) => [lower !== null ? 1n : upper !== null ? -1n : 0n, form] as const,
  );
  const objective = {
    name: "",
    sense: "minimize",
    terms: termsOfForm(combine(0n, distances)),
    constant: ZERO,
  } as const;
  const inOriginalTerms = ({ plan, cuts, trace, ...found }: Solution): Solution => ({
    ...unboundedFrom(found, "exact"),
    plan: null,
    relaxation: null,
    fractionsWouldWork: true,
    cuts: cuts.map((cut) => ({ ...cut, boundBefore: null, boundAfter: null })),
    // What shows an endless objective is the first search; what shows that no plan exists, the second.
    trace:
      plan || !trace
        ? search.recorder.trace()
        : { ...trace, bounds: [], tree: trace.tree.map((node) => ({ ...node, bound: null })) },
  });
  const onProgress = (soFar: Solution): void => request.onProgress?.(inOriginalTerms(soFar));
  return inOriginalTerms(solveExactly({ ...problem, objective }, { ...request, onProgress, firstPlanOnly: true }));
}
