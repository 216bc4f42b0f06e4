import * as z from "zod";
import type { ReadOptions } from "./read-options";

/** Each message completes "<option> must be …". Kept apart from the type, which is public and needs no zod. */
export const readOptionsSchema = z.strictObject({
  limit: z.int("a whole number, at least 1").min(1, "a whole number, at least 1").optional(),
  header: z.boolean("true or false").optional(),
  sep: z.string("one character").length(1, "one character").optional(),
  types: z
    .record(
      z.string(),
      z.enum(["boolean", "int", "bigint", "double", "string"], "boolean, int, bigint, double or string"),
      "a mapping from column names to types",
    )
    .optional(),
}) satisfies z.ZodType<ReadOptions>;
