/** The entry that a run records, changed for another launch. The editor uses this too, so it knows no algorithm. */
import { isJsonObject, type Json, type JsonObject } from "../../runs/json";

/** The parameters of an algorithm that say where it writes. */
export const WRITTEN = ["output", "saveModel"];

export const mappingOf = (value: Json | undefined): JsonObject => (isJsonObject(value) ? value : {});

/** These parameters are fixed, whatever the entry's `params` and `grid` said of them. */
export function withParams({ params, grid, ...entry }: JsonObject, fixed: JsonObject): JsonObject {
  const axes = Object.entries(mappingOf(grid)).filter(([name]) => !Object.hasOwn(fixed, name));
  return {
    ...entry,
    params: { ...mappingOf(params), ...fixed },
    ...(axes.length > 0 && { grid: Object.fromEntries(axes) }),
  };
}

/** A flag or the editor can choose backends in place of the entry's, and another launch must go to the same ones. */
export function onBackends(entry: JsonObject, backends: readonly Json[]): JsonObject {
  if (backends.length === 0) return entry;
  const without = (mapping: Json | undefined): JsonObject =>
    Object.fromEntries(Object.entries(mappingOf(mapping)).filter(([name]) => name !== "backend"));
  const grid = { ...without(entry.grid), backend: backends };
  const moved = { ...without(entry), params: without(entry.params), grid };
  return backends.length === 1 ? withParams(moved, { backend: backends[0]! }) : moved;
}

/** The values that the parameters of these names have. */
export function valuesOf(params: JsonObject, names: readonly string[]): JsonObject {
  return Object.fromEntries(Object.entries(params).filter(([name]) => names.includes(name)));
}
