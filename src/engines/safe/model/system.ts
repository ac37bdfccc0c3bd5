// The problem in the engine's standard form: a minimum, over ≥ and = rows with integer coefficients.
import { type Problem, type Term, directionOf } from "../../../model/problem";
import {
  ONE,
  type Rational,
  ZERO,
  commonUnit,
  divide,
  larger,
  signed,
  smaller,
  toNumber,
} from "../../../numbers/rational";
import { type Form, type Row, isOnWholes, rowOf } from "./row";

/** Bounds are stored in one array, where a bound's key is `2 × column + side`. */
export const LOWER = 0;
export const UPPER = 1;

export interface System {
  readonly problem: Problem;
  readonly size: number;
  readonly isWhole: Uint8Array;
  readonly wholeColumns: readonly number[];
  /** By key, as stated: those of integer variables are not yet rounded. */
  readonly bounds: readonly (Rational | null)[];
  /** `bounds` with the huge ones treated as infinite. The exact check of a plan still enforces them. */
  readonly usedBounds: readonly (Rational | null)[];
  /** In the problem's order. */
  readonly rows: readonly Row[];
  /** Its coefficients are coprime, so with `hasWholeObjective` a better plan is better by at least 1. */
  readonly objective: Form;
  readonly hasWholeObjective: boolean;
  /** The problem's objective = its constant + `objectiveUnit` × `objective`. Negative for a maximum. */
  readonly objectiveUnit: Rational;
}

/** Within these magnitudes, no product or sum in a safe bound can overflow or underflow. */
const USABLE = { least: 1e-60, most: 1e60 };
/** Whole variables stay below this, where a double holds each of their values. */
export const LARGEST_WHOLE = 1e15;

/** Null if its numbers are too large or too small. */
export function systemOf(problem: Problem): System | null {
  const { variables, constraints, objective } = problem;
  const isWhole = Uint8Array.from(variables, ({ kind }) => Number(kind !== "continuous"));
  const bounds = variables.flatMap(({ kind, lower, upper }) =>
    kind === "binary" ? [larger(lower ?? ZERO, ZERO), smaller(upper ?? ONE, ONE)] : [lower, upper],
  );
  const usedBounds = bounds.map((bound, key) =>
    bound && (key % 2 === UPPER ? 1 : -1) * toNumber(bound) > LARGEST_WHOLE ? null : bound,
  );
  const rows = constraints.map(({ name, terms, relation, limit }) => {
    const unit = signed(
      commonUnit([...terms.map(({ coefficient }) => coefficient), limit]),
      relation === "<=" ? -1 : 1,
    );
    const form = formOf(terms, unit);
    const wholeLimit = inUnits(limit, unit);
    const [isEquality, scale] = [relation === "=", divide(ONE, unit)];
    return rowOf(form, Number(wholeLimit), { name, wholeLimit, isEquality, scale, isWhole: isOnWholes(form, isWhole) });
  });
  const objectiveUnit = signed(
    commonUnit(objective.terms.map(({ coefficient }) => coefficient)),
    -directionOf(objective),
  );
  const goal = formOf(objective.terms, objectiveUnit);

  const isUsable = (value: number, most = USABLE.most): boolean =>
    Math.abs(value) >= USABLE.least && Math.abs(value) <= most;
  // Propagation takes an integral double as exact, so a fraction must not round to one.
  const isPlain = (bound: Rational): boolean => !Number.isInteger(toNumber(bound)) || bound.den === 1n;
  const fits =
    usedBounds.every((bound) => !bound || isPlain(bound)) &&
    usedBounds.every(
      (bound, at) => !bound?.num || isUsable(toNumber(bound), isWhole[at >> 1] ? LARGEST_WHOLE : undefined),
    ) &&
    rows.every(({ limit }) => limit === 0 || isUsable(limit)) &&
    [goal, ...rows].every(({ values }) => values.every((value) => isUsable(value)));
  if (!fits) return null;
  const wholeColumns = [...isWhole.keys()].filter((column) => isWhole[column]);
  const size = variables.length;
  return {
    problem,
    size,
    isWhole,
    wholeColumns,
    bounds,
    usedBounds,
    rows,
    objective: goal,
    hasWholeObjective: isOnWholes(goal, isWhole),
    objectiveUnit,
  };
}

function formOf(terms: readonly Term[], unit: Rational): Form {
  const wholes = terms.map(({ coefficient }) => inUnits(coefficient, unit));
  const values = new Float64Array(wholes.length);
  wholes.forEach((whole, at) => (values[at] = Number(whole)));
  return { columns: terms.map(({ variable }) => variable), values, wholes };
}

function inUnits({ num, den }: Rational, unit: Rational): bigint {
  return (num * unit.den) / (den * unit.num);
}
