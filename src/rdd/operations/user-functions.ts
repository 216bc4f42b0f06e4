/** Mistakes that JavaScript would let through, each to a wrong answer. */
import { ShufflescopeError } from "../../runs/problem";
import { briefly } from "../shuffle/keys";

const NO_PROMISES = "tasks do not wait for promises.";

export function checkFunction<F>(operation: string, f: F): F {
  if (typeof f !== "function")
    throw new ShufflescopeError(`${operation} needs a function, and got ${briefly(f)}.`);
  if (f.constructor.name.startsWith("Async"))
    throw new ShufflescopeError(`${operation} needs a function that is not async: ${NO_PROMISES}`);
  return f;
}

/** An array's methods also pass an index. A named function may just have a second parameter that is optional. */
export function checkUnary<F extends (record: never) => unknown>(operation: string, f: F): F {
  if (checkFunction(operation, f).length < 2 || f.name !== "") return f;
  throw new ShufflescopeError(
    `${operation} gives its function one argument. For positions, use zipWithIndex().`,
  );
}

/** An array's `sort` takes a comparison of two. */
export function checkSortKey<F extends (record: never) => unknown>(operation: string, f: F): F {
  if (checkFunction(operation, f).length < 2 || (f as unknown) === parseInt) return f;
  throw new ShufflescopeError(
    `${operation} needs a function that gives the key of one record, not one that compares two.`,
  );
}

export function settled<T>(result: T): T {
  if (!(result instanceof Promise)) return result;
  result.catch(() => undefined);
  throw new ShufflescopeError(`The function returned a promise, and ${NO_PROMISES}`);
}

export function asIterable<T>(result: Iterable<T>): Iterable<T> {
  if (typeof (result as Partial<Iterable<T>> | undefined)?.[Symbol.iterator] === "function") return result;
  throw new ShufflescopeError(
    `The function must return an array or another iterable, and returned ${briefly(result)}.`,
  );
}
