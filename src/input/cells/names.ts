/** As `P2` and `P3` are, or `Floor 1` and `Floor 2`, or `A` and `B`. */
export function isNamedAlike(first: string, second: string): boolean {
  const stem = (name: string): string => (name.length === 1 ? "" : name.replace(/[^\p{L}].*/u, ""));
  return stem(first) === stem(second) && (first === "") === (second === "");
}
