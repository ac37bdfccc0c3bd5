import type { Basis, CallbackData, Highs, HighsCallbackMap } from "highs";
import { toNumber } from "../../numbers/rational";
import type { Plan } from "../../model/problem";
import type { FloatModel } from "./model-data";

export interface RunState {
  /** The best plan so far, not yet checked. */
  values: Float64Array | null;
  /** In the planner's terms; null while unknown. */
  best: number | null;
  bound: number | null;
  nodes: number;
  pivots: number;
  cutPool: number;
}

export interface RunResult extends RunState {
  readonly outcome: "optimal" | "infeasible" | "endless" | "time-limit" | "failed";
  /** Of an LP's optimum. */
  readonly basis?: Basis;
}

export interface RunRequest {
  readonly seconds: number;
  /** Tolerances as tight as HiGHS allows, for a model on which the usual ones let a wrong plan through. */
  readonly strict: boolean;
  readonly start: Plan | null;
  readonly onChange: (state: Readonly<RunState>) => void;
}

export const NOT_BEGUN: RunState = { values: null, best: null, bound: null, nodes: 0, pivots: 0, cutPool: 0 };

const STRICT = {
  mip_feasibility_tolerance: 1e-10,
  primal_feasibility_tolerance: 1e-10,
  dual_feasibility_tolerance: 1e-10,
};

/** One run of HiGHS, with no gap allowed. `endless` is an unbounded relaxation, which may have no plan at all. */
export function runHighs(
  highs: Highs,
  { data, presolve, objectiveOf }: FloatModel,
  { seconds, strict, start, onChange }: RunRequest,
): RunResult {
  const { callbackType, modelStatus } = highs.constants;
  const state = { ...NOT_BEGUN };
  const finite = (value: unknown): number | null =>
    typeof value === "number" && Math.abs(value) < 1e30 ? objectiveOf(value) : null;
  const note = ({
    mip_dual_bound,
    mip_primal_bound,
    mip_node_count,
    mip_total_lp_iterations,
  }: CallbackData): undefined => {
    state.pivots = Math.max(state.pivots, Number(mip_total_lp_iterations ?? 0));
    state.bound = finite(mip_dual_bound) ?? state.bound;
    state.best = finite(mip_primal_bound) ?? state.best;
    state.nodes = Math.max(state.nodes, Number(mip_node_count ?? 0));
    onChange(state);
  };
  const callbacks: HighsCallbackMap = {
    [callbackType.mipInterrupt]: (event) => note(event.data),
    [callbackType.mipImprovingSolution]: (event) => {
      state.values = event.data.mip_solution ?? state.values;
      return note(event.data);
    },
    [callbackType.mipCutPool]: (event) => void (state.cutPool = event.data.cut_pool?.numCuts ?? state.cutPool),
  };

  return highs.withModel(data, (model): RunResult => {
    model.options.set({
      output_flag: false,
      presolve,
      mip_rel_gap: 0,
      mip_abs_gap: 0,
      time_limit: Math.max(seconds, 1e-3),
      ...(strict && STRICT),
    });
    if (start && data.integrality) model.setSolution({ colValue: start.map(toNumber) });
    const status = model.run(data.integrality ? callbacks : undefined).modelStatus;
    const outcomes: Partial<Record<number, RunResult["outcome"]>> = {
      [modelStatus.optimal]: "optimal",
      [modelStatus.infeasible]: "infeasible",
      [modelStatus.unbounded]: "endless",
      [modelStatus.unboundedOrInfeasible]: "endless",
      [modelStatus.timeLimit]: "time-limit",
    };
    const outcome = outcomes[status] ?? "failed";
    state.pivots = Math.max(state.pivots, Number(model.info.get("simplex_iteration_count")));
    if (data.integrality) {
      state.nodes = Math.max(state.nodes, Number(model.info.get("mip_node_count")));
      state.bound = finite(model.info.get("mip_dual_bound")) ?? state.bound;
    }
    if (outcome !== "optimal") return { ...state, outcome };
    const best = objectiveOf(model.getObjectiveValue());
    return {
      ...state,
      outcome,
      values: model.getSolution().colValue,
      best,
      bound: best,
      ...(!data.integrality && { basis: model.getBasis() }),
    };
  });
}
