/** Functions of where and when a row is computed, rather than of its values; and those that inspect or stop a query. */
import { randomBytes, randomUUID } from "node:crypto";
import { sqlError } from "../../errors";
import { literal } from "../../expressions/expression";
import type { FunctionTable, Implementation } from "../definition";
import { fixed, type Plain, printed } from "../rows";
import { XorShift } from "./xorshift";

/** A seed is drawn when the query is analyzed, so a task that runs again draws the same numbers. */
function random(name: string, doc: string, draw: (generator: XorShift) => number): Plain {
  return {
    takes: "optionally a constant integer seed",
    doc: `${doc} With a seed and the same partitions, the numbers are Spark's.`,
    arity: [0, 1],
    constants: [0],
    notConstant: "SEED_EXPRESSION_IS_UNFOLDABLE",
    print: printed(name),
    rewrite: (args, { call }) =>
      args.length === 0 ? call(name, literal(randomBytes(8).readBigInt64LE(), "bigint")) : undefined,
    signature: ([seed]) =>
      ["int", "bigint", "void"].includes(seed!.type)
        ? { parameters: [seed!.type], result: "double" }
        : undefined,
    volatile: true,
    seesNulls: true,
    total: true,
    run(_, partition) {
      let generator: XorShift | undefined;
      return (seed: number | bigint | null) =>
        draw((generator ??= new XorShift(BigInt(seed ?? 0) + BigInt(partition))));
    },
  };
}

function perTask(
  result: "int" | "bigint" | "string",
  doc: string,
  make: (partition: number) => Implementation,
): Plain {
  return {
    takes: "no arguments",
    doc,
    arity: 0,
    signature: () => ({ parameters: [], result }),
    volatile: true,
    total: true,
    run: (_, partition) => make(partition),
  };
}

function raise(message: string | null): never {
  throw sqlError("USER_RAISED_EXCEPTION", message ?? "null");
}

const RAND = random("rand", "A random number from 0 up to 1.", (generator) => generator.uniform());

export const CONTEXT: FunctionTable = {
  rand: RAND,
  random: RAND,
  randn: random("randn", "A random number from the standard normal distribution.", (generator) =>
    generator.gaussian(),
  ),
  uuid: perTask("string", "A new random UUID for each row.", () => () => randomUUID()),
  spark_partition_id: {
    ...perTask("int", "The number of the partition that holds the row.", (partition) => () => partition),
    print: printed("SPARK_PARTITION_ID"),
  },
  monotonically_increasing_id: perTask(
    "bigint",
    "The partition's number times 2³³, plus the row's number in it.",
    (partition) => {
      let next = BigInt(partition) << 33n;
      return () => next++;
    },
  ),
  typeof: {
    takes: "a value",
    doc: "The name of the value's type.",
    arity: 1,
    rewrite: ([value]) => literal(value!.type, "string"),
  },
  raise_error: fixed({ message: "string" }, "void", {
    doc: "Fails the query with the message.",
    seesNulls: true,
    orNull: raise,
  }),
  assert_true: {
    takes: "a condition and optionally a message",
    doc: "Null if the condition is true. Otherwise it fails the query.",
    arity: [1, 2],
    print: ([condition, message = `'${condition!}' is not true!`]) =>
      `assert_true(${condition!}, ${message})`,
    rewrite: ([condition, message], { call, nameOf }) =>
      call(
        "if",
        condition!,
        literal(null, "void"),
        call("raise_error", message ?? literal(`'${nameOf(condition!)}' is not true!`, "string")),
      ),
  },
};
