/** Remembers the answers for the texts asked last. */
export function rememberRecent<T>(limit: number, answer: (text: string) => T): (text: string) => T {
  const recent = new Map<string, T>();
  return (text) => {
    const value = recent.get(text) ?? answer(text);
    // A map keeps its keys in the order in which they were added, so the first is the stalest.
    recent.delete(text);
    recent.set(text, value);
    if (recent.size > limit) recent.delete(recent.keys().next().value!);
    return value;
  };
}
