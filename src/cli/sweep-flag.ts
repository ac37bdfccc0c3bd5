import { InvalidArgumentError } from "commander";
import { MOST_SWEEP_STEPS, type SweepRequest } from "../analysis/what-if";
import { shortList } from "../model/words";
import { readCellNumber } from "../numbers/cell-number";
import { sameName } from "../workbook/address";
import { FaultError } from "../workbook/fault";

export interface SweepFlag extends Omit<SweepRequest, "constraint"> {
  readonly name: string;
}

const NUMBER = String.raw`\s*([-+]?(?:\d+\.?\d*|\.\d+))\s*`;
const FORM = new RegExp(`^(.+?):${NUMBER}:${NUMBER}(?::\\s*([1-9]\\d*)\\s*)?$`);
const DEFAULT_STEPS = 10;
const LISTED_NAMES = 20;

export function parseSweep(text: string): SweepFlag {
  const [, name, from, to, steps = DEFAULT_STEPS] = FORM.exec(text) ?? [];
  if (!name || Number(from) === Number(to) || !Number.isFinite(Number(from) - Number(to))) {
    throw new InvalidArgumentError(
      'Give a limit\'s name and two different ends, such as "Budget:10:30" or "Budget:10:30:20".',
    );
  }
  if (Number(steps) > MOST_SWEEP_STEPS) throw new InvalidArgumentError(`Give from 1 to ${MOST_SWEEP_STEPS} steps.`);
  const [start, end] = [from, to].map((each) => readCellNumber(Number(each), true).value);
  return { name: name.trim(), from: start, to: end, steps: Number(steps) };
}

export function sweepRequest(constraints: readonly { name: string }[], { name, ...range }: SweepFlag): SweepRequest {
  const found = constraints.flatMap((rule, index) => (sameName(rule.name, name) ? [index] : []));
  if (found.length === 1) return { constraint: found[0], ...range };
  const names = constraints.map((rule) => `"${rule.name}"`);
  const message =
    found.length > 1
      ? `Several limits are named "${name}". Rename the one to sweep.`
      : `There is no limit named "${name}" to sweep. The model has ${shortList(names, LISTED_NAMES) || "none"}.`;
  throw new FaultError([{ message }]);
}
