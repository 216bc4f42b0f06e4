/** `concat` is quickest, but its arguments must fit on the stack. */
const MOST_ARGUMENTS = 10_000;

/** As `arrays.flat()`, which V8 runs many times slower. For arrays with an element for each row. */
export function concatenate<T>(arrays: Iterable<readonly T[]>): T[] {
  const parts = [...arrays];
  if (parts.length <= MOST_ARGUMENTS) return ([] as T[]).concat(...parts);
  const all: T[] = [];
  for (const array of parts) for (let i = 0; i < array.length; i++) all.push(array[i]!);
  return all;
}
