/** Short ways to write the commonest rows of the function table. */
import { constants } from "node:buffer";
import type { DataType } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import { unsupported } from "../errors";
import type { Computed, Implementation } from "./definition";
import { typed } from "./signatures";

export type Plain = Extract<Computed, { run: unknown }>;

type Body = {
  readonly doc: string;
  /** The values of the last parameters when a call leaves them out. As in Spark, they show in its name. */
  readonly defaults?: readonly (number | string | null)[];
  /** How many parameters may be left out with nothing in their place. */
  readonly optional?: number;
  /** What Spark prints, where that is not the name it was called by. */
  readonly label?: string;
  readonly seesNulls?: boolean;
} & ({ readonly of: (...args: never[]) => Cell } | { readonly orNull: Implementation });

/** A function whose parameters and result have fixed types. Its arity and its description follow from them. */
export function fixed(parameters: Readonly<Record<string, DataType>>, result: DataType, body: Body): Plain {
  const { doc, defaults = [], optional = defaults.length, label, seesNulls = false } = body;
  const described = Object.entries(parameters).map(([name, type]) => `${name} ${type.toUpperCase()}`);
  const fewest = described.length - optional;
  const rest =
    optional > 0 ? `${fewest > 0 ? " and " : ""}optionally ${described.slice(fewest).join(", ")}` : "";
  const implementation = ("of" in body ? body.of : body.orNull) as (...args: (Cell | null)[]) => Cell | null;
  return {
    takes: described.slice(0, fewest).join(", ") + rest || "no arguments",
    doc,
    arity: [fewest, described.length],
    signature: typed(Object.values(parameters), result),
    print: printed(label, fewest, defaults),
    seesNulls,
    total: "of" in body,
    run({ children }) {
      const missing = defaults.slice(children.length - fewest);
      return missing.length === 0 ? implementation : (...args: Cell[]) => implementation(...args, ...missing);
    },
  };
}

/** `label(a, b, default)`, with the defaults of what follows the first `fewest` arguments. */
export function printed(
  label: string | undefined,
  fewest = 0,
  defaults: readonly (number | string | null)[] = [],
): NonNullable<Computed["print"]> {
  return (args, { name }) =>
    `${label ?? name}(${[...args, ...defaults.slice(args.length - fewest).map((it) => it ?? "NULL")].join(", ")})`;
}

const MOST_REMEMBERED = 256;

/** For what is compiled from an argument, such as a pattern: it is mostly one constant, but may differ by row. */
export function remembering<T>(compile: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  let lastText: string | undefined;
  let last: T;
  return (text) => {
    if (text === lastText) return last;
    if (known.size >= MOST_REMEMBERED) known.clear();
    if (!known.has(text)) known.set(text, compile(text));
    lastText = text;
    return (last = known.get(text)!);
  };
}

const MOST_ELEMENTS = 2 ** 24;

/** Guards functions that make as many elements as a number says, since a heap that runs out ends the process. */
export function checkedLength(length: number): number {
  if (length <= MOST_ELEMENTS) return length;
  throw unsupported(`An array of ${length} elements, which is more than ${MOST_ELEMENTS},`);
}

export function checkedTextLength(length: number): number {
  if (length <= constants.MAX_STRING_LENGTH) return length;
  throw unsupported(`A string of ${length} characters, which is more than ${constants.MAX_STRING_LENGTH},`);
}
