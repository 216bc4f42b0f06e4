import * as z from "zod";
import type { ReadOptions } from "./read-options";

const wholeNumber = (least: number, message = `a whole number, at least ${least}`): z.ZodInt =>
  z.int(message).min(least, message);
const matching = (pattern: RegExp, message: string): z.ZodString => z.string(message).regex(pattern, message);
const punctuationOrNone = matching(/^[!-/:-@[-`{-~]?$/, 'one punctuation mark, or "" for none');

/** Each message completes "<option> must be …". Kept apart from the type, which is public and needs no zod. */
export const readOptionsSchema = z.strictObject({
  limit: wholeNumber(1).optional(),
  header: z.boolean("true or false").optional(),
  sep: matching(/^[^\0\n\r\x80-\uffff]$/, 'one ASCII character, such as ";" or "\\t"').optional(),
  quote: punctuationOrNone.optional(),
  escape: matching(/^[!-/:-@[-`{-~]$/, "one punctuation mark").optional(),
  comment: punctuationOrNone.optional(),
  skipRows: wholeNumber(0).optional(),
  encoding: z.string("the name of an encoding").optional(),
  trim: z.boolean("true or false").optional(),
  nullValue: z.string("text").optional(),
  decimal: z.enum([".", ","], '"." or ","').optional(),
  types: z
    .record(
      z.string(),
      z.enum(["boolean", "int", "bigint", "double", "string"], "boolean, int, bigint, double or string"),
      "a mapping from column names to types",
    )
    .optional(),
}) satisfies z.ZodType<ReadOptions>;
