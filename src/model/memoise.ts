const MOST_ENTRIES = 30_000;

/** Caches a pure function, for the many cells that repeat a few values. A full cache is emptied. */
export function memoised<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    let result = known.get(key);
    if (result !== undefined) return result;
    if (known.size >= MOST_ENTRIES) known.clear();
    known.set(key, (result = compute(key)));
    return result;
  };
}
