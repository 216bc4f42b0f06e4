/** As `arrays.flat()`, which V8 runs many times slower. For arrays with an element for each row. */
export function concatenate<T>(arrays: Iterable<readonly T[]>): T[] {
  const all: T[] = [];
  for (const array of arrays) for (let i = 0; i < array.length; i++) all.push(array[i]!);
  return all;
}
