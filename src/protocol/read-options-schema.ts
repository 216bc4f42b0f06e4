import * as z from "zod";
import { BAD_ROW_MODES, FORMAT_NAMES, type ReadOptions } from "./read-options";

const wholeNumber = (least: number, message = `a whole number, at least ${least}`): z.ZodInt =>
  z.int(message).min(least, message);
const matching = (pattern: RegExp, message: string): z.ZodString => z.string(message).regex(pattern, message);
const punctuationOrNone = matching(/^[!-/:-@[-`{-~]?$/, 'one punctuation mark, or "" for none');

const someText = (message: string): z.ZodString => z.string(message).min(1, message);

const MODES = "FAILFAST, DROPMALFORMED or PERMISSIVE";
const ATOMIC_TYPE =
  /^(boolean|tinyint|byte|smallint|short|int|integer|bigint|long|float|double|string|binary|date|timestamp|decimal(\(\d+(, ?\d+)?\))?)$/i;
const TYPES =
  "boolean, tinyint, smallint, int, bigint, float, double, decimal(p,s), string, binary, date or timestamp";

/** Each message completes "<option> must be …". Kept apart from the type, which is public and needs no zod. */
export const readOptionsSchema = z.strictObject({
  format: z.enum(FORMAT_NAMES, `one of ${FORMAT_NAMES.join(", ")}`).optional(),
  schema: z
    .union(
      [z.string().min(1), z.array(z.object({ name: z.string(), type: z.string() })).min(1)],
      'text such as "id BIGINT, name STRING", or a list of columns, each with a name and a type',
    )
    .optional(),
  inferSchema: z.boolean("true or false").optional(),
  inferDates: z.boolean("true or false").optional(),
  mode: z
    .string(MODES)
    .refine((mode) => BAD_ROW_MODES.some((known) => known === mode.toUpperCase()), MODES)
    .optional(),
  columnNameOfCorruptRecord: someText("the name of a column").optional(),
  dateFormat: someText('a pattern such as "dd/MM/yyyy"').optional(),
  timestampFormat: someText('a pattern such as "dd/MM/yyyy HH:mm"').optional(),
  multiLine: z.boolean("true or false").optional(),
  basePath: someText("the path of a folder").optional(),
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
  emptyStrings: z.boolean("true or false").optional(),
  decimal: z.enum([".", ","], '"." or ","').optional(),
  types: z
    .record(z.string(), matching(ATOMIC_TYPE, TYPES), "a mapping from column names to types")
    .optional(),
}) satisfies z.ZodType<ReadOptions>;
