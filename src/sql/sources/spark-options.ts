/** Options as Spark takes them: names in any letter case, some with synonyms, and values perhaps as text. */
import type * as z from "zod";
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { unsupported } from "../errors";

export type GivenOptions = readonly (readonly [name: string, value: unknown])[];

export interface OptionTable<Options> {
  readonly purpose: "read" | "write";
  /** Each of its messages completes "<option> must be …". */
  readonly schema: z.ZodType<Options> & { readonly shape: Readonly<Record<string, z.ZodType>> };
  readonly synonyms: Readonly<Record<string, string>>;
  /** Spark's options that have no counterpart here, each with the values that ask for what happens anyway. */
  readonly fixed: Readonly<Record<string, readonly string[] | "any">>;
}

/** Of two values for one option, the later counts. */
export function checkedOptions<Options>(given: GivenOptions, table: OptionTable<Options>): Options {
  const { purpose, schema, synonyms, fixed } = table;
  const options: Record<string, unknown> = {};
  for (const [spelling, value] of given) {
    if (value === undefined) continue;
    const among = (names: object): string | undefined =>
      Object.keys(names).find((name) => name.toLowerCase() === spelling.toLowerCase());
    const name = among(schema.shape) ?? synonyms[among(synonyms) ?? ""];
    const accepted = fixed[among(fixed) ?? ""];
    if (name !== undefined) options[name] = readings(value).find(fits(schema.shape[name]!)) ?? value;
    else if (!accepted) {
      const advice = suggest(spelling, Object.keys(schema.shape));
      throw new ShufflescopeError(`There is no ${purpose} option "${spelling}". ${advice}`);
    } else if (accepted !== "any" && !accepted.includes(textOf(value).toLowerCase()))
      throw unsupported(`The ${purpose} option ${spelling} = ${JSON.stringify(textOf(value))}`);
  }
  const issue = schema.safeParse(options).error?.issues[0];
  if (issue)
    throw new ShufflescopeError(`The ${purpose} option ${issue.path.join(".")} must be ${issue.message}.`);
  return options as Options;
}

const fits = (schema: z.ZodType) => (value: unknown) => schema.safeParse(value).success;
const textOf = (value: unknown): string => String(value);

/** What a value may mean, itself first. */
function readings(value: unknown): unknown[] {
  if (typeof value !== "string") return [value];
  if (/^(true|false)$/i.test(value)) return [value, value.toLowerCase() === "true"];
  if (/^\d+$/.test(value)) return [value, Number(value)];
  // Spark takes a backslash and a t for a tab, and the character 0 for no character.
  if (value === "\\t") return [value, "\t"];
  return [value, value === "\0" ? "" : value.toLowerCase()];
}

/** The entries of what a program passed as options. */
export function entriesOf(options: unknown): GivenOptions {
  if (typeof options === "object" && options !== null && !Array.isArray(options))
    return Object.entries(options);
  throw new ShufflescopeError(
    "Options must be an object, such as { header: true }. To read several paths, use a glob.",
  );
}

/** Takes `path`, which Spark counts among the options, out of them. */
export function splitPath(given: GivenOptions): [path: string, others: GivenOptions] {
  const isPath = ([name]: GivenOptions[number]): boolean => name.toLowerCase() === "path";
  const path = given.findLast((option) => isPath(option) && option[1] !== undefined)?.[1];
  if (typeof path !== "string" || path === "")
    throw new ShufflescopeError("A path is needed, as one string that is not empty.");
  return [path, given.filter((option) => !isPath(option))];
}
