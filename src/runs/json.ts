import { ShufflescopeError } from "./problem";

export type Json = null | boolean | number | string | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json;
}

export function isJsonArray(value: Json | undefined): value is readonly Json[] {
  return Array.isArray(value);
}

export function isJsonObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Makes a value safe for JSON with nothing lost in silence. An integer beyond 2^53, NaN and the infinities become
 * strings. A Map becomes an object if its keys can be told apart as text, and else a list of entries.
 * `check` sees each object first, and can throw.
 */
export function toJson(value: unknown, check?: (value: object) => void, ancestors: unknown[] = []): Json {
  switch (typeof value) {
    case "boolean":
    case "string":
      return value;
    case "number":
      return Number.isFinite(value) ? value : String(value);
    case "bigint":
      return Number.isSafeInteger(Number(value)) ? Number(value) : value.toString();
    case "undefined":
      return null;
    case "function":
    case "symbol":
      throw new ShufflescopeError(`A ${typeof value} has no form in JSON.`);
    case "object":
      if (value === null) return null;
      if (ancestors.includes(value))
        throw new ShufflescopeError("An object that contains itself has no form in JSON.");
      check?.(value);
      ancestors.push(value);
      try {
        return objectToJson(value, (part) => toJson(part, check, ancestors));
      } finally {
        ancestors.pop();
      }
  }
}

function objectToJson(value: object, convert: (part: unknown) => Json): Json {
  if ("toJSON" in value && typeof value.toJSON === "function")
    return convert((value as { toJSON(): unknown }).toJSON());
  if (value instanceof Error || value instanceof RegExp) return String(value);
  const isDictionary = value instanceof Map && hasTextKeys(value);
  if (!isDictionary && Symbol.iterator in value)
    return Array.from(value as Iterable<unknown>, (part) => convert(part));
  const entries: [unknown, unknown][] = isDictionary
    ? [...(value as Map<unknown, unknown>)]
    : Object.entries(value);
  return Object.fromEntries(
    entries.filter(([, part]) => part !== undefined).map(([key, part]) => [String(key), convert(part)]),
  );
}

function hasTextKeys(map: ReadonlyMap<unknown, unknown>): boolean {
  const keys = [...map.keys()];
  return keys.every((key) => Object(key) !== key) && new Set(keys.map(String)).size === keys.length;
}
