/** Functions of text. A parameter of the type `Text` takes a string as a constant. */
import type { Column, Operand } from "../column";
import { apply, constant, type Input, lit, type Text, unary, variadic } from "./arguments";

export const length = unary("length");
export const char_length = unary("char_length");
export const character_length = unary("character_length");
export const octet_length = unary("octet_length");
export const bit_length = unary("bit_length");
export const upper = unary("upper");
export const ucase = unary("ucase");
export const lower = unary("lower");
export const lcase = unary("lcase");
export const initcap = unary("initcap");
export const reverse = unary("reverse");
export const ascii = unary("ascii");
export const chr = unary("chr");
export const char = unary("char");
export const soundex = unary("soundex");

export const concat = variadic("concat");
export const concat_ws = (separator: Text, ...columns: Input[]): Column =>
  apply("concat_ws", constant(separator), ...columns);
export const elt = (position: Input, ...columns: Input[]): Column => apply("elt", position, ...columns);
export const format_string = (format: Text, ...columns: Input[]): Column =>
  apply("format_string", constant(format), ...columns);
export const printf = (format: Input, ...columns: Input[]): Column => apply("printf", format, ...columns);
export const format_number = (value: Input, places: Operand): Column =>
  apply("format_number", value, constant(places));

export const substring = (text: Input, position: Input, length?: Input): Column =>
  apply("substring", text, position, length);
export const substr = (text: Input, position: Input, length?: Input): Column =>
  apply("substr", text, position, length);
export const left = (text: Input, length: Input): Column => apply("left", text, length);
export const right = (text: Input, length: Input): Column => apply("right", text, length);
export const substring_index = (text: Input, delimiter: Text, count: Input): Column =>
  apply("substring_index", text, constant(delimiter), count);
export const split_part = (text: Input, delimiter: Input, part: Input): Column =>
  apply("split_part", text, delimiter, part);
export const overlay = (text: Input, replacement: Input, position: Input, length?: Input): Column =>
  apply("overlay", text, replacement, position, length);
const trimming =
  (name: string) =>
  (text: Input, characters?: Input): Column =>
    characters === undefined ? apply(name, text) : apply(name, characters, text);
export const trim = trimming("trim");
export const ltrim = trimming("ltrim");
export const rtrim = trimming("rtrim");
export const btrim = (text: Input, characters?: Input): Column => apply("btrim", text, characters);
export const lpad = (text: Input, length: Input, filler?: Text): Column =>
  apply("lpad", text, length, constant(filler));
export const rpad = (text: Input, length: Input, filler?: Text): Column =>
  apply("rpad", text, length, constant(filler));
export const repeat = (text: Input, count: Input): Column => apply("repeat", text, count);
export const replace = (text: Input, part: Input, replacement?: Input): Column =>
  apply("replace", text, part, replacement);
export const translate = (text: Input, from: Text, to: Text): Column =>
  apply("translate", text, constant(from), constant(to));
export const mask = (text: Input, upper?: Input, lower?: Input, digit?: Input, other?: Input): Column =>
  apply("mask", text, upper, lower, digit, other);

export const contains = (text: Input, part: Input): Column => apply("contains", text, part);
export const startswith = (text: Input, part: Input): Column => apply("startswith", text, part);
export const endswith = (text: Input, part: Input): Column => apply("endswith", text, part);
export const instr = (text: Input, part: Text): Column => apply("instr", text, constant(part));
export const locate = (part: Text, text: Input, from?: Input): Column =>
  apply("locate", constant(part), text, from);
export const position = (part: Input, text: Input, from?: Input): Column =>
  apply("position", part, text, from);
export const find_in_set = (item: Input, list: Input): Column => apply("find_in_set", item, list);
export const levenshtein = (left: Input, right: Input, threshold?: Input): Column =>
  apply("levenshtein", left, right, threshold);

export const like = (text: Input, pattern: Input, escape?: Input): Column =>
  apply("like", text, pattern, escape);
export const ilike = (text: Input, pattern: Input, escape?: Input): Column =>
  apply("ilike", text, pattern, escape);
export const rlike = (text: Input, pattern: Input): Column => apply("rlike", text, pattern);
export const regexp = (text: Input, pattern: Input): Column => apply("regexp", text, pattern);
export const regexp_like = (text: Input, pattern: Input): Column => apply("regexp_like", text, pattern);
export const regexp_count = (text: Input, pattern: Input): Column => apply("regexp_count", text, pattern);
export const regexp_substr = (text: Input, pattern: Input): Column => apply("regexp_substr", text, pattern);
export const regexp_instr = (text: Input, pattern: Input): Column => apply("regexp_instr", text, pattern);
export const regexp_extract = (text: Input, pattern: Text, group?: Input): Column =>
  apply("regexp_extract", text, constant(pattern), group);
export const regexp_extract_all = (text: Input, pattern: Input, group?: Input): Column =>
  apply("regexp_extract_all", text, pattern, group);
export const regexp_replace = (text: Input, pattern: Text, replacement: Text): Column =>
  apply("regexp_replace", text, constant(pattern), constant(replacement));
export const split = (text: Input, pattern: Text, limit?: Input): Column =>
  apply("split", text, constant(pattern), limit);
export const str_to_map = (text: Input, between?: Input, within?: Input): Column =>
  apply("str_to_map", text, between, within);

export const base64 = unary("base64");
export const unbase64 = unary("unbase64");
export const hex = unary("hex");
export const unhex = unary("unhex");
export const url_encode = unary("url_encode");
export const url_decode = unary("url_decode");
export const try_url_decode = unary("try_url_decode");
export const encode = (text: Input, charset: Text): Column => apply("encode", text, constant(charset));
export const decode = (bytes: Input, charset: Text): Column => apply("decode", bytes, constant(charset));

export type JsonOptions = Readonly<Record<string, string | boolean>>;
const mapOf = (options: JsonOptions | undefined): Column | undefined =>
  options &&
  apply(
    "map",
    ...Object.entries(options)
      .flat()
      .map((part) => lit(String(part))),
  );
export const get_json_object = (json: Input, path: Text): Column =>
  apply("get_json_object", json, constant(path));
export const json_array_length = unary("json_array_length");
export const json_object_keys = unary("json_object_keys");
export const from_json = (json: Input, schema: Text, options?: JsonOptions): Column =>
  apply("from_json", json, constant(schema), mapOf(options));
export const to_json = (value: Input, options?: JsonOptions): Column =>
  apply("to_json", value, mapOf(options));
