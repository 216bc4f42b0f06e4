/** JavaScript drops an argument that a method does not declare, so `a.union(b, c)` would lose `c` without a word. */
import { callSite } from "../../rdd/call-site";
import { countOf } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Each row is the names of methods that have no default or rest parameter, and what to do with more arguments. */
export function refuseSurplus(
  prototype: object,
  rows: readonly (readonly [names: string, advice?: string])[],
): void {
  for (const [names, advice] of rows) {
    for (const name of names.split(" ")) {
      const method = Reflect.get(prototype, name) as Method;
      const value: Method = function (...args) {
        if (args.slice(method.length).every((surplus) => surplus === undefined))
          return method.apply(this, args);
        const cause = `${name}() takes ${countOf(method.length, "argument")}, and was given ${args.length}.`;
        throw new ShufflescopeError(advice ? `${cause} ${advice}` : cause, callSite());
      };
      Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
    }
  }
}
