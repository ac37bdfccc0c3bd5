import type { Definition, LinearExpr } from "../../../model/problem";
import type { Range, Ranges } from "../ranges";
import type { Rows } from "../rows";

export type Defined<Kind extends Definition["kind"]> = Extract<Definition, { kind: Kind }>;

/** How one kind of part is made linear. */
export interface Rewriting<Part extends Definition> {
  range(part: Part, ranges: Ranges): Range;
  /** Sides that are 0 or more if the part lies in this range. */
  implied(part: Part, own: Range, ranges: Ranges): LinearExpr[];
  /** Within the ranges: the side that it is equal to, or itself with less in it. */
  simplified(part: Part, ranges: Ranges): LinearExpr | Part;
  /** Writes the rows that keep `self` from straying above (1) or below (−1) the part's value. */
  restrain(part: Part, self: LinearExpr, direction: 1 | -1, rows: Rows): void;
}
