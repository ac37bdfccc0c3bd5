/** Sparse vectors in compressed storage. Vector v has the entries from `starts[v]` up to `starts[v + 1]`. */
export class Vectors {
  count = 0;
  /** Entries so far, with those of the vector being written. */
  length = 0;
  starts = new Int32Array(64);
  indices = new Int32Array(256);
  values = new Float64Array(256);

  /** Keeps only the first vectors. */
  truncate(count = 0): void {
    this.count = count;
    this.length = this.starts[count];
  }

  push(index: number, value: number): void {
    if (this.length === this.indices.length) this.reserve(1);
    this.indices[this.length] = index;
    this.values[this.length++] = value;
  }

  /** Ends the vector being written. */
  close(): void {
    if (this.count + 2 > this.starts.length) this.starts = grownInts(this.starts, this.count + 2);
    this.starts[++this.count] = this.length;
  }

  reserve(more: number): void {
    this.indices = grownInts(this.indices, this.length + more);
    this.values = grownDoubles(this.values, this.length + more);
  }

  dot(vector: number, dense: Float64Array): number {
    const { indices, values } = this;
    let total = 0;
    for (let at = this.starts[vector], end = this.starts[vector + 1]; at < end; at++)
      total += values[at] * dense[indices[at]];
    return total;
  }

  addTo(dense: Float64Array, vector: number, factor: number): void {
    const { indices, values } = this;
    for (let at = this.starts[vector], end = this.starts[vector + 1]; at < end; at++)
      dense[indices[at]] += factor * values[at];
  }

  /** Becomes the transpose of `source`, whose indices are below `count`. Its vector v gets the index `names[v]`. */
  transpose(source: Vectors, count: number, names?: Int32Array): void {
    this.truncate();
    this.reserve(source.length);
    const starts = (this.starts = grownInts(this.starts, count + 2)).fill(0, 0, count + 2);
    for (let at = 0; at < source.length; at++) starts[source.indices[at] + 2]++;
    for (let vector = 2; vector <= count; vector++) starts[vector] += starts[vector - 1];
    const { indices, values } = this;
    for (let vector = 0; vector < source.count; vector++) {
      for (let at = source.starts[vector], end = source.starts[vector + 1]; at < end; at++) {
        const place = starts[source.indices[at] + 1]++;
        indices[place] = names ? names[vector] : vector;
        values[place] = source.values[at];
      }
    }
    this.count = count;
    this.length = source.length;
  }
}

/** The array, or a larger copy if it is shorter than `length`. */
export function grownInts(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (array.length >= length) return array;
  const grown = new Int32Array(2 * length);
  grown.set(array);
  return grown;
}

export function grownDoubles(array: Float64Array<ArrayBuffer>, length: number): Float64Array<ArrayBuffer> {
  if (array.length >= length) return array;
  const grown = new Float64Array(2 * length);
  grown.set(array);
  return grown;
}
