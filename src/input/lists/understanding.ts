// What was made of a sheet's cells, for the planner to check and to correct.
import type { SheetArea } from "../../workbook/address";
import { type Fault, FaultError } from "../../workbook/fault";

/** A column, a row or a cell, with the role that it has and those that it can be given. */
export interface Part {
  readonly cell: SheetArea;
  readonly title: string;
  readonly role: string;
  readonly options: Readonly<Record<string, string>>;
}

export interface ListSummary {
  /** Such as `Pieces`. */
  readonly title: string;
  readonly area: SheetArea;
  /** Where a sheet has several sorts of list, which this is. */
  readonly sort?: Part;
  readonly columns: readonly Part[];
  /** The rows that are no entries. */
  readonly rowsLeftOut: readonly Part[];
}

/** A figure that the sheet lacks, and that can be given instead. */
export interface Field {
  readonly key: string;
  readonly label: string;
  readonly hint: string;
  readonly value: string;
}

export interface Understanding {
  readonly lists: readonly ListSummary[];
  /** Every choice of the planner's that was followed. */
  readonly chosen: readonly Part[];
  readonly fields: readonly Field[];
}

/** The sheet cannot be planned yet, but this much of it was understood. */
export class PartlyUnderstood extends FaultError {
  constructor(
    faults: readonly Fault[],
    readonly understanding: Understanding,
  ) {
    super(faults);
  }
}
