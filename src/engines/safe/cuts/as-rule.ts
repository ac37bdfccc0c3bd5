import type { LinearRule } from "../../../model/problem";
import { smallGcd } from "../../../numbers/integers";
import { rational } from "../../../numbers/rational";
import type { Row } from "../model/row";

/** A cut for display: in lowest terms, sorted by variable, and in the sense that has fewer minus signs. */
export function asPlannersRule({ columns, values, limit }: Row): LinearRule {
  const isTurned = values.reduce((balance, value) => balance + Math.sign(value), 0) <= 0;
  const common =
    values.reduce((divisor, value) => (divisor === 1 ? 1 : smallGcd(divisor, Math.abs(value))), Math.abs(limit)) || 1;
  const divisor = isTurned ? -common : common;
  return {
    terms: columns
      .map((variable, at) => ({ variable, coefficient: rational(values[at] / divisor) }))
      .sort((a, b) => a.variable - b.variable),
    relation: isTurned ? "<=" : ">=",
    limit: rational(limit / divisor),
  };
}
