/** Functions of arrays, maps and structs. A parameter of the type `Operand` takes a string as a constant. */
import type { Column, Operand } from "../column";
import { apply, binary, constant, exact, type Input, lambda, type Text, unary, variadic } from "./arguments";

export const array = variadic("array");
export const struct = variadic("struct");
export const named_struct = variadic("named_struct");
export const create_map = variadic("map");
export const arrays_zip = variadic("arrays_zip");
export const map_concat = variadic("map_concat");
export const sequence = exact((start: Input, stop: Input, step?: Input) =>
  apply("sequence", start, stop, step),
);
export const array_repeat = exact((value: Input, count: Input) => apply("array_repeat", value, count));

export const size = unary("size");
export const cardinality = unary("cardinality");
export const array_size = unary("array_size");
export const array_min = unary("array_min");
export const array_max = unary("array_max");
export const array_distinct = unary("array_distinct");
export const array_compact = unary("array_compact");
export const flatten = unary("flatten");
export const element_at = exact((container: Input, key: Operand) =>
  apply("element_at", container, constant(key)),
);
export const try_element_at = exact((container: Input, key: Input) =>
  apply("try_element_at", container, key),
);
export const get = exact((array: Input, index: Input) => apply("get", array, index));
export const slice = exact((array: Input, position: Input, length: Input) =>
  apply("slice", array, position, length),
);
export const array_contains = exact((array: Input, value: Operand) =>
  apply("array_contains", array, constant(value)),
);
export const array_position = exact((array: Input, value: Operand) =>
  apply("array_position", array, constant(value)),
);
export const array_remove = exact((array: Input, value: Operand) =>
  apply("array_remove", array, constant(value)),
);
export const array_append = exact((array: Input, value: Operand) =>
  apply("array_append", array, constant(value)),
);
export const array_prepend = exact((array: Input, value: Operand) =>
  apply("array_prepend", array, constant(value)),
);
export const array_insert = exact((array: Input, position: Input, value: Operand) =>
  apply("array_insert", array, position, constant(value)),
);
export const array_union = binary("array_union");
export const array_intersect = binary("array_intersect");
export const array_except = binary("array_except");
export const arrays_overlap = binary("arrays_overlap");
export const array_join = exact((array: Input, separator: Text, forNull?: Text) =>
  apply("array_join", array, constant(separator), constant(forNull)),
);
export const sort_array = exact((array: Input, ascending?: Input) => apply("sort_array", array, ascending));

export const map_keys = unary("map_keys");
export const map_values = unary("map_values");
export const map_entries = unary("map_entries");
export const map_from_entries = unary("map_from_entries");
export const map_from_arrays = exact((keys: Input, values: Input) => apply("map_from_arrays", keys, values));
export const map_contains_key = exact((map: Input, key: Operand) =>
  apply("map_contains_key", map, constant(key)),
);

export const transform = exact((array: Input, change: (element: Column, index: Column) => Operand) =>
  apply("transform", array, lambda(change)),
);
export const filter = exact((array: Input, holds: (element: Column, index: Column) => Column) =>
  apply("filter", array, lambda(holds)),
);
export const exists = exact((array: Input, holds: (element: Column) => Column) =>
  apply("exists", array, lambda(holds)),
);
export const forall = exact((array: Input, holds: (element: Column) => Column) =>
  apply("forall", array, lambda(holds)),
);
const folding =
  (name: string) =>
  (
    array: Input,
    start: Input,
    merge: (sum: Column, element: Column) => Operand,
    finish?: (sum: Column) => Operand,
  ): Column =>
    apply(name, array, start, lambda(merge, 2), finish && lambda(finish));
export const aggregate = exact(folding("aggregate"));
export const reduce = exact(folding("reduce"));
export const zip_with = exact(
  (left: Input, right: Input, combine: (left: Column, right: Column) => Operand) =>
    apply("zip_with", left, right, lambda(combine, 2)),
);
export const array_sort = exact((array: Input, compare?: (left: Column, right: Column) => Operand) =>
  apply("array_sort", array, compare && lambda(compare, 2)),
);
const overEntries =
  (name: string) =>
  (map: Input, body: (key: Column, value: Column) => Operand): Column =>
    apply(name, map, lambda(body, 2));
export const map_filter = exact(overEntries("map_filter"));
export const transform_keys = exact(overEntries("transform_keys"));
export const transform_values = exact(overEntries("transform_values"));
export const map_zip_with = exact(
  (left: Input, right: Input, combine: (key: Column, left: Column, right: Column) => Operand) =>
    apply("map_zip_with", left, right, lambda(combine, 3)),
);

export const explode = unary("explode");
export const explode_outer = unary("explode_outer");
export const posexplode = unary("posexplode");
export const posexplode_outer = unary("posexplode_outer");
export const inline = unary("inline");
export const inline_outer = unary("inline_outer");
export const stack = variadic("stack");
