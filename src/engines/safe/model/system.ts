// A problem as the safe engine sees it: minimise a form, over rows of whole numbers.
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

/** A bound's key is `2 × column + side`. */
export const LOWER = 0;
export const UPPER = 1;

export interface System {
  readonly problem: Problem;
  readonly size: number;
  readonly isWhole: Uint8Array;
  readonly wholeColumns: readonly number[];
  /** At `2 × column + side`, before a whole variable's are rounded. */
  readonly bounds: readonly (Rational | null)[];
  /** The same without those so wide that they are a way of saying none. The check of a plan still sees them. */
  readonly usedBounds: readonly (Rational | null)[];
  /** In the problem's order. */
  readonly rows: readonly Row[];
  /** In lowest terms, so that over whole units it moves in steps of 1. */
  readonly objective: Form;
  readonly hasWholeObjective: boolean;
  /** The planner's objective, without its constant, is this times ours. */
  readonly objectiveUnit: Rational;
}

/** Within these, no product or sum in a safe bound can overflow or vanish. */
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
  // A bound whose double is whole must be that very number.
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
