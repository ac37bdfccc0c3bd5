import type { LinearExpr } from "../../model/problem";
import { rewritingOf } from "./functions/rewritings";
import type { Ranges } from "./ranges";

const MOST_ROUNDS = 12;

/** Bound propagation: from arguments to parts, through the rows `rule ≥ 0`, and from parts back to arguments. */
export function propagate(ranges: Ranges, rules: readonly LinearExpr[]): void {
  const parts = ranges.variables.flatMap(({ definition }, index) => (definition ? [{ definition, index }] : []));
  for (let round = 0; round < MOST_ROUNDS && !ranges.isEmpty; round++) {
    ranges.moved.length = 0;
    for (const { definition, index } of parts) ranges.tighten(index, rewritingOf(definition).range(definition, ranges));
    // A chain of rules may run either way.
    for (const rule of round % 2 === 0 ? rules : [...rules].reverse()) ranges.narrow(rule);
    for (const { definition, index } of [...parts].reverse())
      for (const expr of rewritingOf(definition).implied(definition, ranges.ofVariable(index), ranges))
        ranges.narrow(expr);
    if (ranges.moved.length === 0) return;
  }
}
