/** Remembers the latest few results by key. A failure is forgotten. */
export function memo<T>(most = 1): (key: unknown, make: () => Promise<T>) => Promise<T> {
  const resultByKey = new Map<string, Promise<T>>();
  return (parts, make) => {
    const key = JSON.stringify(parts);
    const known = resultByKey.get(key);
    resultByKey.delete(key);
    // Room is made first, as a result may be a whole map.
    if (resultByKey.size >= most) resultByKey.delete([...resultByKey.keys()][0]);
    const result = known ?? make();
    resultByKey.set(key, result);
    result.catch(() => resultByKey.delete(key));
    return result;
  };
}
