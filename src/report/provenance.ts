// Which inputs a report answers. A fingerprint holds no address and no sheet name, so it survives moving the cells.
import type { Confirmation, SheetModel } from "../input/model/sheet-model";
import { fingerprint } from "../workbook/fingerprint";
import { type Block, paragraph } from "./blocks";

export interface ReportContext {
  readonly solvedAt: Date;
  /** The fingerprint of what was solved. */
  readonly inputs: string;
  /** The inputs changed during the run. The report says so, and never counts as current. */
  readonly outdated?: boolean;
  readonly confirmation?: Confirmation;
}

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
      [objective, ...tieBreaks, ...variables, ...constraints].map((part) => ({
        ...part,
        name: label(part.name),
        written: undefined,
        format: undefined,
        words: undefined,
        place: undefined,
      })),
    );
  known.set(problem, print);
  return print;
}

/** The sentence that goes beside when and how a report was solved. */
export function describeInputs(inputs: string): string {
  return `Fingerprint of the inputs: ${inputs}.`;
}

export function outdatedWarning({ outdated }: Pick<ReportContext, "outdated">): Block[] {
  const text =
    "Out of date: the inputs changed while this was being worked out. It answers the earlier ones. Run it again.";
  return outdated ? [paragraph(text, "bad")] : [];
}

/** `2026-12-20 14:05`, by the clock of whoever solved it. */
export function formatMoment(moment: Date): string {
  const local = new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace("T", " ");
}
