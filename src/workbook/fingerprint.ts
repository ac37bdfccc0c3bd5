/** Sixteen hex digits that change when the data does. It guards against accident, not against forgery. */
export function fingerprint(data: unknown): string {
  return hashOf(JSON.stringify(data, (_key, value: unknown) => (typeof value === "bigint" ? `${value}` : value)));
}

/** Workbooks store the result, so it must never change. */
export function hashOf(text: string): string {
  let [first, second] = [0x811c9dc5 | 0, 0x2f6b1a93];
  for (let index = 0; index < text.length; index++) {
    first = Math.imul(first ^ text.charCodeAt(index), 0x01000193);
    first ^= first >>> 15;
    second = Math.imul(second ^ text.charCodeAt(index), 0x5bd1e995);
    second ^= second >>> 15;
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
