import { timestampOf } from "../../../columnar/calendar";
import { patternFormatter } from "../../../columnar/date-pattern";
import { type Formatter, formatterOf } from "../../../columnar/text";
import type { DataType } from "../../../columnar/types";
import { jsonWriter } from "../../../formats/write/json";
import type { FunctionTable } from "../definition";
import { fixed, type Plain } from "../rows";
import { uncast } from "../signatures";
import { itemsOf, membersOf, parseJson } from "./document";
import { FROM_JSON } from "./from-json";
import { optionsOf } from "./options";
import { jsonAtPath } from "./path";

const TO_JSON: Plain = {
  takes: "a struct, an array or a map, and optionally a map of options",
  doc: "The value as JSON text. Options: `ignoreNullFields`, `dateFormat`, `timestampFormat`.",
  arity: [1, 2],
  constants: [1],
  print: ([value]) => `to_json(${value!})`,
  signature: (args) =>
    args[0]!.type.endsWith(">")
      ? { parameters: args.map(({ type }, i) => (i === 0 ? type : "map<string,string>")), result: "string" }
      : undefined,
  total: true,
  run(call) {
    const options = optionsOf(call, 1, ["ignoreNullFields", "dateFormat", "timestampFormat"]);
    const date = patternFormatter(options.dateFormat ?? "yyyy-MM-dd");
    const timestamp = patternFormatter(options.timestampFormat ?? "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
    const textOf = (type: DataType): Formatter => {
      if (type === "date") return (days) => date(timestampOf(days as number));
      return type === "timestamp" ? (moment) => timestamp(moment as bigint) : formatterOf(type);
    };
    return jsonWriter(call.children[0]!.type, {
      dropsNulls: options.ignoreNullFields?.toLowerCase() !== "false",
      textOf,
    });
  },
};

export const JSON_FUNCTIONS: FunctionTable = {
  get_json_object: uncast(
    fixed({ json: "string", path: "string" }, "string", {
      doc: "What is at a path such as '$.a[0].b' or '$.a[*].b', as text. Null if nothing is, or the JSON is malformed.",
      orNull: jsonAtPath,
    }),
  ),
  json_array_length: uncast(
    fixed({ json: "string" }, "int", {
      doc: "The length of a JSON array, or null for anything else.",
      orNull: (text: string) => itemsOf(parseJson(text, true))?.length ?? null,
    }),
  ),
  json_object_keys: uncast(
    fixed({ json: "string" }, "array<string>", {
      doc: "The keys of a JSON object, or null for anything else.",
      orNull: (text: string) => membersOf(parseJson(text, true))?.map(([key]) => key) ?? null,
    }),
  ),
  from_json: FROM_JSON,
  to_json: TO_JSON,
};
