// A constraint has its decisions on the left and its constants on the right. All that a planner sees is turned back here.
import { type Rational, ZERO } from "../numbers/rational";
import type { Constraint, LinearRule, Relation, LinearExpr } from "./problem";

export interface WrittenRule {
  readonly used: LinearExpr;
  readonly relation: Relation;
  /** The side that holds no decision, whether that was the left or the right. */
  readonly limit: LinearExpr;
  /** Both sides hold decisions, so there is no figure to change. Advice then speaks of a margin, added to `limit`. */
  readonly isMargin: boolean;
  /** What advice changes: the limit's figure, or the margin of 0. */
  readonly figure: Rational;
  /** How the constraint's own limit moves as that figure rises. */
  readonly direction: 1 | -1;
}

const REVERSED: Record<Relation, Relation> = { "<=": ">=", ">=": "<=", "=": "=" };

export function asWritten({ terms, relation, limit, written }: LinearRule & Pick<Constraint, "written">): WrittenRule {
  const { left, right } = written ?? { left: { constant: ZERO, terms }, right: { constant: limit, terms: [] } };
  if (left.terms.length === 0 && right.terms.length > 0) {
    return {
      used: right,
      relation: REVERSED[relation],
      limit: left,
      isMargin: false,
      figure: left.constant,
      direction: -1,
    };
  }
  const isMargin = right.terms.length > 0;
  return { used: left, relation, limit: right, isMargin, figure: isMargin ? ZERO : right.constant, direction: 1 };
}
