import type { LinearExpr } from "../../model/problem";
import { rewritingOf } from "./functions/rewritings";
import type { Ranges } from "./ranges";

const MOST_ROUNDS = 12;

/** Narrows the ranges by rules that are 0 or more, up through the parts and back down. Every plan stays within them. */
export function propagate(ranges: Ranges, rules: readonly LinearExpr[]): void {
  const parts = ranges.variables.flatMap(({ definition }, index) => (definition ? [{ definition, index }] : []));
  for (let round = 0; round < MOST_ROUNDS && !ranges.isEmpty; round++) {
    ranges.moved.length = 0;
    for (const { definition, index } of parts) ranges.limit(index, rewritingOf(definition).range(definition, ranges));
    // A chain of rules may run either way.
    for (const rule of round % 2 === 0 ? rules : [...rules].reverse()) ranges.narrow(rule);
    for (const { definition, index } of [...parts].reverse())
      for (const side of rewritingOf(definition).implied(definition, ranges.ofVariable(index), ranges))
        ranges.narrow(side);
    if (ranges.moved.length === 0) return;
  }
}
