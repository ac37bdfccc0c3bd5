// Runs HiGHS on a formulation: first rounds of cuts, then branching.
import type { CallbackData, Highs, Model } from "highs";
import type { Budget } from "../../budget";
import type { CutRound } from "../production-plan";
import type { Series } from "../search/series";
import { type FoundCut, violatedCuts, examplesOf, shortCovers } from "./cover-cuts";
import type { Formulation } from "./formulate";
import { NONE, type Row, Rows, type Terms } from "./linear-model";

export interface Request {
  readonly objective: Terms;
  readonly offset: number;
  /** Only plans with an objective below this are wanted. */
  readonly cutoff: number;
  /** Two plans' objectives differ by at least this, or not at all. */
  readonly grain: number;
  /** Otherwise only the set-ups are integer, which is much faster and still gives a bound. */
  readonly hasIntegerRuns: boolean;
  /** 0 stops after the cuts. */
  readonly mostNodes: number;
  /** The absolute gap at which a subproblem stops. Without it, the solve is meant as a proof. */
  readonly gap?: number;
  onCuts?(round: CutRound): void;
  onBound?(bound: number, effort: { nodes: number; cuts: number }): void;
  onValues?(values: Float64Array): void;
}

export interface Outcome {
  /** The best that was found below the cutoff. */
  readonly values: Float64Array | null;
  /** A dual bound on the plans below the cutoff. */
  readonly bound: number;
}

const MOST_ROUNDS = 30;
/** A larger run beside its set-up is a "big M", on which HiGHS's presolve goes wrong. */
const LARGEST_FOR_PRESOLVE = 1e6;

export function solveFormulation(highs: Highs, formulation: Formulation, budget: Budget, request: Request): Outcome {
  const { model: linear, columns } = formulation;
  return highs.withModel(linear.data(request.objective, request.offset), (model): Outcome => {
    const hasBigRun = columns.some(({ batches }) =>
      batches.some((column) => linear.upper[column] >= LARGEST_FOR_PRESOLVE),
    );
    model.options.set({ output_flag: false });
    const rowCount = model.getDimensions().numRows;
    const bound = addCuts(highs, model, formulation, request, budget);
    if (bound >= request.cutoff || request.mostNodes === 0) return { values: null, bound };

    const whole = columns
      .flatMap(({ setups, batches }) => (request.hasIntegerRuns ? [...setups, ...batches] : setups))
      .filter((column) => column !== NONE);
    if (whole.length === 0) return { values: model.getSolution().colValue, bound };
    dropSlackCuts(model, rowCount);
    addRows(model, shortCovers(formulation));
    const indices = whole.sort((a, b) => a - b);
    model.changeColsIntegrality(
      { kind: "set", indices },
      new Int32Array(indices.length).fill(highs.constants.variableType.integer),
    );
    // HiGHS would take the fractional plan for a start, and report the bound of its completion as the model's.
    model.clearSolver();
    model.options.set({ presolve: hasBigRun ? "off" : "choose" });
    let outcome = branch(highs, model, request, budget);
    // Its presolve has been seen to lose every plan, so a proof does not rest on that alone.
    if (request.gap === undefined && !outcome.values && Number(model.info.get("simplex_iteration_count")) <= 0) {
      model.clearSolver();
      model.options.set({ presolve: "off" });
      outcome = branch(highs, model, request, budget);
    }
    return { ...outcome, bound: Math.max(bound, outcome.bound) };
  });
}

function addRows(model: Model, rules: readonly Row[]): void {
  const rows = new Rows();
  for (const rule of rules) rows.add(...rule);
  if (rules.length > 0) model.addRows(rows.data(model.getDimensions().numCols));
}

function dropSlackCuts(model: Model, firstCut: number): void {
  const { rowValue } = model.getSolution();
  const slack = [...rowValue.keys()].filter((row) => row >= firstCut && rowValue[row] < -1e-6);
  if (slack.length > 0) model.deleteRows({ kind: "set", indices: slack });
}

function run(model: Model, budget: Budget, callbacks?: Parameters<Model["run"]>[0]): number {
  budget.checkTime();
  model.zeroAllClocks();
  model.options.set({ time_limit: Math.max(1e-3, budget.remainingSeconds()) });
  return model.run(callbacks).modelStatus;
}

/** The cutting-plane loop at the root. Returns the last LP's optimum, or Infinity if it is infeasible. */
function addCuts(highs: Highs, model: Model, formulation: Formulation, request: Request, budget: Budget): number {
  const { cutoff, onCuts } = request;
  const { modelStatus } = highs.constants;
  let cuts: FoundCut[] = [];
  for (let round = 0; ; round++) {
    const status = run(model, budget);
    if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible) return Infinity;
    if (status !== modelStatus.optimal) failed(highs, status, budget);
    const bound = model.getObjectiveValue();
    onCuts?.({ bound, count: cuts.length, cuts: examplesOf(cuts) });
    cuts = round < MOST_ROUNDS && bound < cutoff ? violatedCuts(formulation, model.getSolution().colValue) : [];
    if (cuts.length === 0) return bound;
    const rows = cuts.map(({ terms }): Row => [-Infinity, terms, 0]);
    addRows(model, rows);
  }
}

function branch(highs: Highs, model: Model, request: Request, budget: Budget): Outcome {
  const { callbackType, modelStatus } = highs.constants;
  const { cutoff, grain, mostNodes, gap, onBound, onValues } = request;
  model.options.set({
    ...SEARCH_OPTIONS,
    mip_abs_gap: Math.max(gap ?? 0, 0.99 * grain),
    ...(cutoff < Infinity && { objective_bound: cutoff }),
    ...(mostNodes < Infinity && { mip_max_nodes: mostNodes }),
    ...(cutoff < Infinity && WITHOUT_HEURISTICS),
  });
  const effort = { nodes: 0, cuts: 0 };
  let best: { values: Float64Array; objective: number } | undefined;
  const noteBound = ({ mip_dual_bound: bound = -Infinity, mip_node_count: nodes }: CallbackData): undefined => {
    effort.nodes = Math.max(effort.nodes, Number(nodes ?? 0));
    onBound?.(Number.isFinite(bound) ? Math.min(bound, cutoff) : -Infinity, effort);
  };
  const status = run(model, budget, {
    [callbackType.mipImprovingSolution]: ({
      data: { mip_solution: values, objective_function_value: objective = Infinity },
    }) => {
      if (!values || objective > Math.min(cutoff, best?.objective ?? Infinity)) return;
      best = { values, objective };
      onValues?.(values);
    },
    ...(onBound && {
      [callbackType.mipInterrupt]: ({ data }: { data: CallbackData }) => noteBound(data),
      [callbackType.mipCutPool]: ({ data }: { data: CallbackData }) =>
        void (effort.cuts = data.cut_pool?.numCuts ?? effort.cuts),
    }),
  });
  effort.nodes = Math.max(effort.nodes, Number(model.info.get("mip_node_count")));
  onBound?.(-Infinity, effort);
  if (status === modelStatus.infeasible) return { values: null, bound: cutoff };
  const isFinished = status === modelStatus.optimal;
  if (!isFinished && status !== modelStatus.solutionLimit) failed(highs, status, budget);
  if (isFinished && model.getObjectiveValue() <= cutoff)
    best = { values: model.getSolution().colValue, objective: model.getObjectiveValue() };
  const bound = Math.min(cutoff, Number(model.info.get("mip_dual_bound")));
  return { values: best?.values ?? null, bound };
}

/** HiGHS's own cuts pay at the root only. */
const SEARCH_OPTIONS = {
  mip_rel_gap: 0,
  mip_allow_cut_separation_at_nodes: false,
  mip_allow_restart: false,
  mip_pool_soft_limit: 100,
  mip_detect_symmetry: false,
};

const WITHOUT_HEURISTICS = {
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

function failed(highs: Highs, status: number, budget: Budget): never {
  budget.checkTime(status === highs.constants.modelStatus.timeLimit ? 0 : undefined);
  throw new Error(`it ended with the status ${status}`);
}

/** `make` is in fractions where the runs were not whole. */
export function readValues(
  { shop, columns }: Formulation,
  values: Float64Array,
): { make: Series[]; missed: Series[]; isWhole: boolean } {
  const valueAt = (column: number | undefined): number =>
    column === undefined || column === NONE ? 0 : values[column];
  const isWhole = columns.every(({ batches }) =>
    batches.every((column) => Math.abs(valueAt(column) - Math.round(valueAt(column))) < 1e-5),
  );
  const tidy = (units: number): number => Math.max(0, Math.round(units * 1e6) / 1e6);
  return {
    isWhole,
    make: columns.map(({ batches }, index) =>
      Float64Array.from(
        batches,
        (column) => shop.items[index].batch * (isWhole ? Math.abs(Math.round(valueAt(column))) : tidy(valueAt(column))),
      ),
    ),
    missed: columns.map(({ missedSoFar }) =>
      Float64Array.from(missedSoFar, (column, period) => tidy(valueAt(column) - valueAt(missedSoFar[period - 1]))),
    ),
  };
}
