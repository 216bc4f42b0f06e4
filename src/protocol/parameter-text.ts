/** A parameter as people read and type it: in a form, in a hover and on the command line. */
import { formatValue } from "../runs/format";
import { isJsonObject, type Json } from "../runs/json";
import type { ParameterDescription } from "./driver-api";

/** What it must be, its default, and when it counts. */
export function describeDomain(parameter: ParameterDescription): string {
  return [
    `Takes ${parameter.expected}.`,
    parameter.required && "Required.",
    parameter.default !== undefined && `Default: ${formatValue(parameter.default)}.`,
    parameter.when && `Counts only when ${describeCondition(parameter)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Such as `method is lsh`. */
export function describeCondition({ when = {} }: Pick<ParameterDescription, "when">): string {
  return Object.entries(when)
    .map(([name, value]) => `${name} is ${formatValue(value)}`)
    .join(" and ");
}

/** Text that is no value of the kind stays text, so that whoever checks it can quote it. */
export function parseValue(kind: ParameterDescription["kind"], text: string): Json {
  switch (kind) {
    case "integer":
    case "number":
      return /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : text;
    case "boolean":
      return text === "true" || text === "false" ? text === "true" : text;
    case "columns":
      return splitList(text).map(({ item }) => item);
    case "ids":
      // 007 is not 7, and an id beyond 2^53 would lose digits.
      return splitList(text).map(({ item, isQuoted }) =>
        !isQuoted && Number.isSafeInteger(Number(item)) && String(Number(item)) === item
          ? Number(item)
          : item,
      );
    case "mapping": {
      const pairs = splitList(text).map(({ item }) => /^(.*?)\s*=\s*(.*)$/s.exec(item));
      return pairs.every((pair) => pair !== null)
        ? Object.fromEntries(pairs.map(([, name, column]) => [name!, column!]))
        : text;
    }
    default:
      return text;
  }
}

/** The items between commas. One that holds a comma stands in double quotes, as in CSV. */
export function splitList(text: string): { item: string; isQuoted: boolean }[] {
  return [...`${text},`.matchAll(/\s*"((?:[^"]|"")*)"\s*,|([^,]*),/g)]
    .map(([, quoted, plain]) => ({
      item: quoted?.replaceAll('""', '"') ?? plain!.trim(),
      isQuoted: quoted !== undefined,
    }))
    .filter(({ item, isQuoted }) => isQuoted || item !== "");
}

/** The text that `parseValue` reads as this value. */
export function valueText(value: Json | undefined): string {
  if (isJsonObject(value))
    return valueText(Object.entries(value).map(([name, column]) => `${name}=${formatValue(column)}`));
  if (!Array.isArray(value)) return value === undefined ? "" : formatValue(value);
  const itemText = (item: Json): string =>
    typeof item === "string" && /^-?\d*$|[",]|^\s|\s$/.test(item)
      ? `"${item.replaceAll('"', '""')}"`
      : formatValue(item);
  return value.map(itemText).join(", ");
}
