/** As `Map.groupBy`, which Node 20 and older builds of Office lack. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** What the map holds for the key, which is made and kept the first time that it is asked for. */
export function cached<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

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
