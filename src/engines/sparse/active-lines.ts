import { type Vectors, grownDoubles, grownInts } from "./vectors";

const SPARE_ENTRIES = 4;

/** The rows or the columns of the active submatrix, with room for fill-in, in linked lists by their length. */
export class ActiveLines {
  starts = new Int32Array(0);
  lengths = new Int32Array(0);
  indices = new Int32Array(0);
  values = new Float64Array(0);
  /** By length the first line, and by line the next of the same length; -1 ends the list. */
  first = new Int32Array(0);
  next = new Int32Array(0);
  private previous = new Int32Array(0);
  private ends = new Int32Array(0);
  private used = 0;

  load({ count, length, starts, indices, values }: Vectors): void {
    this.starts = grownInts(this.starts, count);
    this.lengths = grownInts(this.lengths, count);
    this.ends = grownInts(this.ends, count);
    this.next = grownInts(this.next, count);
    this.previous = grownInts(this.previous, count);
    this.first = grownInts(this.first, count + 1).fill(-1);
    (this.indices = grownInts(this.indices, length)).set(indices.subarray(0, length));
    (this.values = grownDoubles(this.values, length)).set(values.subarray(0, length));
    this.used = length;
    for (let line = count - 1; line >= 0; line--) {
      this.starts[line] = starts[line];
      this.ends[line] = starts[line + 1];
      this.lengths[line] = starts[line + 1] - starts[line];
      this.list(line);
    }
  }

  list(line: number): void {
    const head = this.first[this.lengths[line]];
    this.next[line] = head;
    this.previous[line] = -1;
    if (head >= 0) this.previous[head] = line;
    this.first[this.lengths[line]] = line;
  }

  /** Call it before the line's length changes. */
  unlist(line: number): void {
    const before = this.previous[line];
    const after = this.next[line];
    if (before >= 0) this.next[before] = after;
    else this.first[this.lengths[line]] = after;
    if (after >= 0) this.previous[after] = before;
  }

  /** Where the entry is stored. The line must have it. */
  placeOf(line: number, index: number): number {
    let at = this.starts[line];
    while (this.indices[at] !== index) at++;
    return at;
  }

  /** Returns the entry's value. */
  remove(line: number, index: number): number {
    const at = this.placeOf(line, index);
    const last = this.starts[line] + --this.lengths[line];
    const value = this.values[at];
    this.indices[at] = this.indices[last];
    this.values[at] = this.values[last];
    return value;
  }

  append(line: number, index: number, value: number): void {
    if (this.starts[line] + this.lengths[line] === this.ends[line]) this.moveToEnd(line);
    const at = this.starts[line] + this.lengths[line]++;
    this.indices[at] = index;
    this.values[at] = value;
  }

  private moveToEnd(line: number): void {
    const from = this.starts[line];
    const length = this.lengths[line];
    const to = this.used;
    this.used += 2 * length + SPARE_ENTRIES;
    const indices = (this.indices = grownInts(this.indices, this.used));
    const values = (this.values = grownDoubles(this.values, this.used));
    for (let offset = 0; offset < length; offset++) {
      indices[to + offset] = indices[from + offset];
      values[to + offset] = values[from + offset];
    }
    this.starts[line] = to;
    this.ends[line] = this.used;
  }
}
