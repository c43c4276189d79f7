/** A cache that keeps at least the last `size` keys used, and at most twice that many. */
export function boundedMemo<T>(size: number): (key: string, make: () => T) => T {
  let [recent, older] = [new Map<string, T>(), new Map<string, T>()];
  return (key, make) => {
    const value = recent.get(key) ?? older.get(key) ?? make();
    recent.set(key, value);
    if (recent.size >= size) [recent, older] = [new Map(), recent];
    return value;
  };
}

/** Remembers `make` for as long as its argument lives. */
export function weakMemo<K extends object, T>(make: (key: K) => T): (key: K) => T {
  const known = new WeakMap<K, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key)!;
  };
}
