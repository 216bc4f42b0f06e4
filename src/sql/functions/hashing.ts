import { HASH_SEED, hasherOf } from "../../columnar/hash";
import { isOrderable } from "../../columnar/types";
import { NEVER } from "./code";
import type { FunctionTable } from "./definition";
import { untyped } from "./signatures";

export const HASHING: FunctionTable = {
  hash: {
    takes: "one or more values that hold no map",
    doc: "Spark's 32-bit Murmur3 hash, which also decides a row's shuffle partition.",
    arity: [1, Infinity],
    signature: (args) => (args.every(({ type }) => isOrderable(type)) ? untyped("int")(args) : undefined),
    nullable: () => false,
    lazy: (args, { children }, scope) => {
      const value = scope.fresh();
      const steps = args.map((arg, i) => {
        const hasher = scope.constant(hasherOf(children[i]!.type));
        return `${arg.statements} if (!${arg.isNull}) ${value} = ${hasher}(${arg.value}, ${value});`;
      });
      return { statements: `let ${value} = ${HASH_SEED}; ${steps.join("\n")}\n`, value, isNull: NEVER };
    },
  },
};
