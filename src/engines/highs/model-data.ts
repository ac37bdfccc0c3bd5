import type { Highs, ModelData } from "highs";
import { toNumber } from "../../numbers/rational";
import type { Problem } from "../../model/problem";
import { tightBounds } from "../exact/simplex/canonical";
import { hasBigSwitch } from "./risky-numbers";

/** HiGHS drops coefficients below 10⁻⁹ and refuses those above 10¹⁵, and its tolerances suit numbers near 1. */
const COMFORTABLE = { least: 1e-3, most: 1e9 };

export interface FloatModel {
  readonly data: ModelData;
  readonly presolve: "choose" | "off";
  /** The planner's objective, from HiGHS's. */
  readonly objectiveOf: (value: number) => number;
}

export function floatModel(highs: Highs, problem: Problem): FloatModel {
  const { variables, constraints, objective } = problem;
  const bounds = variables.map(tightBounds);
  const starts = new Int32Array(constraints.length + 1);
  constraints.forEach(({ terms }, row) => (starts[row + 1] = starts[row] + terms.length));
  const indices = new Int32Array(starts[constraints.length]);
  const values = new Float64Array(indices.length);
  const rowLower = new Float64Array(constraints.length).fill(-highs.infinity);
  const rowUpper = new Float64Array(constraints.length).fill(highs.infinity);
  constraints.forEach(({ terms, relation, limit }, row) => {
    terms.forEach(({ variable, coefficient }, index) => {
      indices[starts[row] + index] = variable;
      values[starts[row] + index] = toNumber(coefficient);
    });
    const scale = scaleInPlace(values.subarray(starts[row], starts[row + 1]));
    if (relation !== "<=") rowLower[row] = scale * toNumber(limit);
    if (relation !== ">=") rowUpper[row] = scale * toNumber(limit);
  });
  const colCost = new Float64Array(variables.length);
  for (const { variable, coefficient } of objective.terms) colCost[variable] = toNumber(coefficient);
  const costScale = scaleInPlace(colCost);
  const size = { numCols: variables.length, numRows: constraints.length };
  const data: ModelData = {
    ...size,
    sense: highs.constants.objectiveSense[objective.sense],
    colCost,
    colLower: bounds.map(({ lower }) => (lower ? toNumber(lower) : -highs.infinity)),
    colUpper: bounds.map(({ upper }) => (upper ? toNumber(upper) : highs.infinity)),
    rowLower,
    rowUpper,
    matrix: { format: "csr", ...size, starts, indices, values },
    ...(hasWholeUnits({ variables }) && { integrality: variables.map(({ kind }) => (kind === "continuous" ? 0 : 1)) }),
  };
  const presolve = hasBigSwitch(problem) ? "off" : "choose";
  return { data, presolve, objectiveOf: (value) => value / costScale + toNumber(objective.constant) };
}

export function hasWholeUnits({ variables }: Pick<Problem, "variables">): boolean {
  return variables.some(({ kind }) => kind !== "continuous");
}

/** Brings very small or very large numbers near 1, by a power of two so that nothing is rounded. Returns that factor. */
function scaleInPlace(values: Float64Array): number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const smallest = values.reduce((least, value) => (value === 0 ? least : Math.min(least, Math.abs(value))), largest);
  if (largest === 0 || (largest >= COMFORTABLE.least && largest <= COMFORTABLE.most && smallest > 1e-7)) return 1;
  const scale = 2 ** -Math.round((Math.log2(largest) + Math.log2(smallest)) / 2);
  values.forEach((value, index) => (values[index] = value * scale));
  return scale;
}
