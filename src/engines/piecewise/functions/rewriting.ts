import type { Definition, LinearExpr } from "../../../model/problem";
import type { Range, Ranges } from "../ranges";
import type { Rows } from "../rows";

export type Defined<Kind extends Definition["kind"]> = Extract<Definition, { kind: Kind }>;

/** How one kind of part is made linear. */
export interface Rewriting<Part extends Definition> {
  /** Its bounds, from those of its arguments. */
  range(part: Part, ranges: Ranges): Range;
  /** The rows `expr ≥ 0` on its arguments that follow if the part lies in `own`. */
  implied(part: Part, own: Range, ranges: Ranges): LinearExpr[];
  /** The linear expression that it equals within the ranges, or else itself without the arguments that cannot matter. */
  simplified(part: Part, ranges: Ranges): LinearExpr | Part;
  /** Writes the rows for `self ≤` (1) or `self ≥` (−1) the value of the definition. */
  link(part: Part, self: LinearExpr, direction: 1 | -1, rows: Rows): void;
}
