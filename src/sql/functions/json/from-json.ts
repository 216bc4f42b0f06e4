import { MICROS_PER_SECOND, parseDate, splitTimestamp } from "../../../columnar/calendar";
import { patternParser } from "../../../columnar/date-pattern";
import { fitsPrecision, parseDecimal } from "../../../columnar/decimal";
import { parseZonedTimestamp } from "../../../columnar/time-zone";
import { type DataType, innerTypes, isInterval, shapeOf } from "../../../columnar/types";
import type { Cell } from "../../../columnar/vector";
import { sqlError, unsupported } from "../../errors";
import { parseTypeOrSchema } from "../../parser/types";
import { INTEGER_BITS } from "../overflow";
import type { Plain } from "../rows";
import { ownBytes } from "../string/binary";
import { isWhole, itemsOf, type Json, membersOf, numberTextOf, parseJson, printJson } from "./document";
import { optionsOf } from "./options";

/** Undefined when the value is not of the type. */
type Reader = (json: Json) => Cell | null | undefined;

interface Context {
  readonly date: (text: string) => number | undefined;
  readonly timestamp: (text: string) => bigint | undefined;
  /** Whether a field that does not fit spoils its struct, rather than being null. */
  readonly isStrict: boolean;
}

const allRead = <T>(cells: readonly (T | undefined)[] | undefined): readonly T[] | undefined =>
  cells?.every((cell) => cell !== undefined) ? cells : undefined;

function integerOf(json: Json, bits: number): bigint | undefined {
  const text = numberTextOf(json) ?? "";
  return isWhole(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text) ? BigInt(text) : undefined;
}

function readerOf(type: DataType, context: Context): Reader {
  const read = valueReader(type, context);
  return (json) => (json === null ? null : read(json));
}

function valueReader(type: DataType, context: Context): Reader {
  if (isInterval(type)) throw unsupported("An INTERVAL in the schema of from_json");
  const shape = shapeOf(type);
  const inner = innerTypes(type).map((part) => readerOf(part, context));
  switch (shape.kind) {
    case "string":
      return (json) => (typeof json === "string" ? json : printJson(json));
    case "boolean":
      return (json) => (typeof json === "boolean" ? Number(json) : undefined);
    case "bigint":
      return (json) => integerOf(json, 64);
    case "tinyint":
    case "smallint":
    case "int":
      return (json) =>
        integerOf(json, INTEGER_BITS[type]!) === undefined ? undefined : Number(numberTextOf(json)) | 0;
    case "float":
    case "double":
      return (json) => {
        const isNamed = typeof json === "string" && /^(?:NaN|[+-]?Infinity|[+-]INF)$/.test(json);
        const text = isNamed ? json.replace("INF", "Infinity") : numberTextOf(json);
        return text === undefined ? undefined : type === "float" ? Math.fround(Number(text)) : Number(text);
      };
    case "decimal":
      return (json) => {
        const digits = parseDecimal(
          typeof json === "string" ? json.replaceAll(",", "") : (numberTextOf(json) ?? ""),
          shape.scale,
        );
        return digits !== undefined && fitsPrecision(digits, shape.precision) ? digits : undefined;
      };
    case "binary":
      return (json) =>
        typeof json === "string" && json.length % 4 === 0 && /^[a-zA-Z\d+/]*={0,2}$/.test(json)
          ? ownBytes(Buffer.from(json, "base64"))
          : undefined;
    case "date":
      return (json) => (typeof json === "string" ? context.date(json) : undefined);
    case "timestamp":
      return (json) => {
        if (typeof json === "string") return context.timestamp(json);
        const seconds = integerOf(json, 44);
        return seconds && seconds * MICROS_PER_SECOND;
      };
    case "array":
      return (json) => allRead(itemsOf(json)?.map(inner[0]!));
    case "map":
      return (json) =>
        allRead(
          membersOf(json) &&
            Array.from(new Map(membersOf(json)), ([key, value]) => allRead([key, inner[1]!(value)])),
        );
    case "struct":
      return (json) => {
        const members = membersOf(json);
        const cells =
          members &&
          shape.fields.map(({ name }, i) =>
            inner[i]!(members.findLast(([key]) => key === name)?.[1] ?? null),
          );
        return context.isStrict ? allRead(cells) : cells?.map((cell) => cell ?? null);
      };
    default:
      return () => undefined;
  }
}

function hasTextKeys(type: DataType): boolean {
  const shape = shapeOf(type);
  return (shape.kind !== "map" || shape.key === "string") && innerTypes(type).every(hasTextKeys);
}

function dateParser(pattern: string): Context["date"] {
  const parse = patternParser(pattern);
  return (text) => {
    const moment = parse(text);
    return moment === undefined ? undefined : splitTimestamp(moment).days;
  };
}

export const FROM_JSON: Plain = {
  takes:
    "JSON text, a constant schema of a struct, an array or a map with STRING keys, and optionally a map of options",
  doc: "The value that the text holds. What does not fit the schema is null. Options: `mode` (PERMISSIVE or FAILFAST), `dateFormat`, `timestampFormat`.",
  arity: [2, 3],
  constants: [1, 2],
  notConstant: "INVALID_SCHEMA",
  print: ([text], { type }, style) =>
    style === "name" && type.startsWith("map") ? "entries" : `from_json(${text!})`,
  signature(args) {
    if (args[0]!.type !== "string" && args[0]!.type !== "void") return undefined;
    const schema = args[1]!;
    const type =
      schema.kind === "literal" && typeof schema.value === "string" && parseTypeOrSchema(schema.value);
    if (!type || !type.endsWith(">") || !hasTextKeys(type)) return undefined;
    return { parameters: args.map((_, i) => (i < 2 ? "string" : "map<string,string>")), result: type };
  },
  run(call) {
    const {
      mode = "PERMISSIVE",
      dateFormat,
      timestampFormat,
    } = optionsOf(call, 2, ["mode", "dateFormat", "timestampFormat"]);
    const isStrict = mode.toUpperCase() === "FAILFAST";
    if (!isStrict && mode.toUpperCase() !== "PERMISSIVE")
      throw sqlError(
        "PARSE_MODE_UNSUPPORTED",
        `from_json has no mode ${mode}. It has PERMISSIVE and FAILFAST.`,
      );
    const read = valueReader(call.type, {
      date: dateFormat ? dateParser(dateFormat) : parseDate,
      timestamp: timestampFormat ? patternParser(timestampFormat) : parseZonedTimestamp,
      isStrict,
    });
    const unread = call.type.startsWith("struct") ? innerTypes(call.type).map(() => null) : null;
    const isTable = call.type.startsWith("array<struct");
    return (text: string) => {
      if (text.trim() === "") return null;
      const json = parseJson(text, false) ?? null;
      const cell = read(isTable && membersOf(json) ? { kind: "array", items: [json] } : json);
      if (cell !== undefined || !isStrict) return cell ?? unread;
      throw sqlError(
        "MALFORMED_RECORD_IN_PARSING",
        `This is no JSON of the type ${call.type}: ${text.slice(0, 200)}`,
      );
    };
  },
};
