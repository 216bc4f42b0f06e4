/** `concat` is quickest, but its arguments must fit on the stack. */
const MOST_ARGUMENTS = 10_000;

/** As `arrays.flat()`, which V8 runs many times slower. For arrays with an element for each row. */
export function concatenate<T>(arrays: Iterable<readonly T[]>): T[] {
  const parts = [...arrays];
  let all: T[] = [];
  for (let at = 0; at < parts.length; at += MOST_ARGUMENTS)
    all = all.concat(...parts.slice(at, at + MOST_ARGUMENTS));
  return all;
}
