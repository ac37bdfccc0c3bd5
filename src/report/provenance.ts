// Which inputs a report answers. A fingerprint holds no address and no sheet name, so it survives moving the cells.
import type { Order } from "../engines/cutting/order";
import { fingerprint } from "../workbook/fingerprint";
import type { SheetModel } from "../input/model/sheet-model";

/** What stands in for a missing name, or tells two alike apart. */
const PLACE = /^(Row \d+|Column [A-Z]+)$| \((row \d+|column [A-Z]+)\)$/;
/** A solve asks several times, and a large problem is slow to spell out. */
const known = new WeakMap<object, string>();

export function modelFingerprint({ problem, formulas }: Pick<SheetModel, "problem" | "formulas">): string {
  if (formulas?.stamp) return formulas.stamp.inputs;
  const { objective, tieBreaks = [], variables, constraints } = problem;
  // In a formula model a label can be an address, or a formula that changes with the plan.
  const label = (name: string): string => (formulas ? "" : name.replace(PLACE, ""));
  const print =
    known.get(problem) ??
    fingerprint(
      [objective, ...tieBreaks, ...variables, ...constraints].map((part) => ({ ...part, name: label(part.name) })),
    );
  known.set(problem, print);
  return print;
}

export function orderFingerprint(order: Order): string {
  return fingerprint(order);
}

/** The sentence that goes beside when and how a report was solved. */
export function describeInputs(inputs: string): string {
  return `Fingerprint of the inputs: ${inputs}.`;
}
