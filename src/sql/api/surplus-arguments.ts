/** JavaScript drops an argument that a method does not declare, so `a.union(b, c)` would lose `c` without a word. */
import { callSite } from "../../rdd/call-site";
import { countOf } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** What is wrong, if anything is given past the declared arguments. */
export function surplusIn(callee: string, declared: number, args: readonly unknown[]): string | undefined {
  if (args.slice(declared).every((surplus) => surplus === undefined)) return undefined;
  return `${callee} takes ${countOf(declared, "argument")}, and was given ${args.length}.`;
}

/** Each row is the names of methods that have no default or rest parameter, and what to do with more arguments. */
export function refuseSurplus(
  prototype: object,
  rows: readonly (readonly [names: string, advice?: string])[],
): void {
  for (const [names, advice] of rows) {
    for (const name of names.split(" ")) {
      const method = Reflect.get(prototype, name) as Method;
      const value: Method = function (...args) {
        const cause = surplusIn(`${name}()`, method.length, args);
        if (!cause) return method.apply(this, args);
        throw new ShufflescopeError(advice ? `${cause} ${advice}` : cause, callSite());
      };
      Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
    }
  }
}
