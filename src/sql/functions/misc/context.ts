/** Functions of where and when a row is computed, rather than of its values; and those that inspect or stop a query. */
import { createHash } from "node:crypto";
import { sqlError } from "../../errors";
import { literal } from "../../expressions/expression";
import type { FunctionTable, Implementation } from "../definition";
import { fixed, type Plain, printed } from "../rows";
import { XorShift } from "./xorshift";

/** The seed is part of the plan, so a task that runs again draws the same numbers. */
function random(name: string, doc: string, draw: (generator: XorShift) => number): Plain {
  return {
    takes: "optionally a constant integer seed",
    doc: `${doc} With a seed and the same partitions, the numbers are Spark's.`,
    arity: [0, 1],
    constants: [0],
    notConstant: "SEED_EXPRESSION_IS_UNFOLDABLE",
    print: printed(name),
    rewrite: (args, { call, seed }) =>
      args.length === 0 ? call(name, literal(seed(), "bigint")) : undefined,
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

function perTask(result: "int" | "bigint", doc: string, make: (partition: number) => Implementation): Plain {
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

/** A UUID of version 4, whose random bits are a digest of the text. */
function uuidOf(text: string): string {
  const hex = createHash("sha256").update(text).digest("hex");
  const variant = (8 + (parseInt(hex[16]!, 16) & 3)).toString(16);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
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
  uuid: {
    takes: "no arguments",
    doc: "A new random UUID for each row.",
    arity: 0,
    rewrite: (_, { call, seed }) => call("seeded_uuid", literal(seed(), "bigint")),
  },
  seeded_uuid: {
    takes: "a seed",
    doc: "The UUIDs that follow from a seed.",
    arity: 1,
    internal: true,
    print: ([seed]) => `uuid(${seed!})`,
    signature: () => ({ parameters: ["bigint"], result: "string" }),
    volatile: true,
    total: true,
    run(_, partition) {
      let row = 0;
      return (seed: bigint) => uuidOf(`${seed} ${partition} ${row++}`);
    },
  },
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
