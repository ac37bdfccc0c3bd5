// Which inputs a report answers. A fingerprint holds no address and no sheet name, so it survives moving the cells.
import type { SheetArea } from "../workbook/address";
import type { CellValue } from "../workbook/cells";
import { type Block, paragraph } from "./blocks";

export interface ReportContext {
  readonly solvedAt: Date;
  /** The fingerprint of what was solved. */
  readonly inputs: string;
  /** The inputs changed during the run. The report says so, and never counts as current. */
  readonly outdated?: boolean;
  readonly confirmation?: Confirmation;
}

export interface Difference {
  readonly cell: SheetArea;
  readonly ours: number;
  readonly excels: CellValue;
}

/** Whether Excel, with the plan in its cells, calculates what we did. */
export type Confirmation =
  | { readonly kind: "agrees" }
  | { readonly kind: "disagrees"; readonly differences: readonly Difference[] }
  | { readonly kind: "not checked"; readonly reason: string };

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
