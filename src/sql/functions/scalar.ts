/** Every scalar function, by name. A new one is a row in one of these tables. */
import { HASH_SEED } from "../../columnar/hash";
import { ARITHMETIC } from "./arithmetic";
import { CAST } from "./cast";
import { CONDITIONALS } from "./conditionals";
import { NEVER, type ScalarFunction } from "./definition";
import { PREDICATES } from "./predicates";

const HASH: ScalarFunction = {
  takes: "one or more values",
  signature: (args) =>
    args.length > 0 ? { parameters: args.map(({ type }) => type), result: "int" } : undefined,
  nullable: () => false,
  lazy: (args, { children }, scope) => {
    const value = scope.fresh();
    const steps = args.map(
      (arg, i) =>
        `${arg.statements} if (!${arg.isNull}) ${value} = rt.hasherOf(${JSON.stringify(children[i]!.type)})(${arg.value}, ${value});`,
    );
    return { statements: `let ${value} = ${HASH_SEED}; ${steps.join("\n")}\n`, value, isNull: NEVER };
  },
};

export const SCALAR_FUNCTIONS: ReadonlyMap<string, ScalarFunction> = new Map(
  Object.entries({ ...ARITHMETIC, ...PREDICATES, ...CONDITIONALS, cast: CAST, hash: HASH }),
);
