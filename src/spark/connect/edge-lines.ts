/** An edge list with no header, cut as our reader cuts it. Spark's CSV has one comment mark, and no run of spaces. */
import type { Schema } from "../../columnar/types";
import type { ReadOptions } from "../../protocol/read-options";
import { alias, call, cast, literal, named, text } from "./literals";
import type { Message } from "./wire/messages";

const inPattern = (characters: string): string => characters.replace(/[^\w\s]/g, "\\$&");

/** `lines` has the column `value`. `stored` are the columns that a line holds. */
export function edgesOf(
  lines: Message,
  stored: Schema,
  { sep = " ", comment = "#%" }: ReadOptions,
): { input: Message; columns: Map<string, Message> } {
  const line = named("value");
  const condition = call("rlike", line, text(`^\\s*[^\\s${inPattern(comment)}]`));
  const bare = call("regexp_replace", line, text("^\\s+|\\s+$"), text(""));
  const fields = call("split", bare, text(sep === " " ? "[ \\t]+" : ` *${inPattern(sep)} *`));
  const hasAll = call("=", call("size", fields), literal("int", stored.length));
  const isPlain = call("and", hasAll, call("not", call("contains", line, text('"'))));
  const fault = call(
    "concat",
    text(`The cluster reads an edge as ${stored.length} fields with no quotes, not as: `),
    line,
  );
  const columns = stored.map(({ name, type }, i): [string, Message] => {
    const field = { subscript: { input: fields, key: literal("int", i) } };
    return [name, alias(cast(call("when", isPlain, field, call("raise_error", fault)), type), name)];
  });
  return { input: { filter: { input: lines, condition } }, columns: new Map(columns) };
}
