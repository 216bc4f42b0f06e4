/** Functions of text. A parameter of the type `Text` takes a string as a constant. */
import type { Column, Operand } from "../column";
import { apply, constant, exact, type Input, lit, type Text, unary, variadic } from "./arguments";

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
export const format_number = exact((value: Input, places: Operand) =>
  apply("format_number", value, constant(places)),
);

export const substring = exact((text: Input, position: Input, length?: Input) =>
  apply("substring", text, position, length),
);
export const substr = exact((text: Input, position: Input, length?: Input) =>
  apply("substr", text, position, length),
);
export const left = exact((text: Input, length: Input) => apply("left", text, length));
export const right = exact((text: Input, length: Input) => apply("right", text, length));
export const substring_index = exact((text: Input, delimiter: Text, count: Input) =>
  apply("substring_index", text, constant(delimiter), count),
);
export const split_part = exact((text: Input, delimiter: Input, part: Input) =>
  apply("split_part", text, delimiter, part),
);
export const overlay = exact((text: Input, replacement: Input, position: Input, length?: Input) =>
  apply("overlay", text, replacement, position, length),
);
const trimming =
  (name: string) =>
  (text: Input, characters?: Input): Column =>
    characters === undefined ? apply(name, text) : apply(name, characters, text);
export const trim = exact(trimming("trim"));
export const ltrim = exact(trimming("ltrim"));
export const rtrim = exact(trimming("rtrim"));
export const btrim = exact((text: Input, characters?: Input) => apply("btrim", text, characters));
export const lpad = exact((text: Input, length: Input, filler?: Text) =>
  apply("lpad", text, length, constant(filler)),
);
export const rpad = exact((text: Input, length: Input, filler?: Text) =>
  apply("rpad", text, length, constant(filler)),
);
export const repeat = exact((text: Input, count: Input) => apply("repeat", text, count));
export const replace = exact((text: Input, part: Input, replacement?: Input) =>
  apply("replace", text, part, replacement),
);
export const translate = exact((text: Input, from: Text, to: Text) =>
  apply("translate", text, constant(from), constant(to)),
);
export const mask = exact((text: Input, upper?: Input, lower?: Input, digit?: Input, other?: Input) =>
  apply("mask", text, upper, lower, digit, other),
);

export const contains = exact((text: Input, part: Input) => apply("contains", text, part));
export const startswith = exact((text: Input, part: Input) => apply("startswith", text, part));
export const endswith = exact((text: Input, part: Input) => apply("endswith", text, part));
export const instr = exact((text: Input, part: Text) => apply("instr", text, constant(part)));
export const locate = exact((part: Text, text: Input, from?: Input) =>
  apply("locate", constant(part), text, from),
);
export const position = exact((part: Input, text: Input, from?: Input) =>
  apply("position", part, text, from),
);
export const find_in_set = exact((item: Input, list: Input) => apply("find_in_set", item, list));
export const levenshtein = exact((left: Input, right: Input, threshold?: Input) =>
  apply("levenshtein", left, right, threshold),
);

export const like = exact((text: Input, pattern: Input, escape?: Input) =>
  apply("like", text, pattern, escape),
);
export const ilike = exact((text: Input, pattern: Input, escape?: Input) =>
  apply("ilike", text, pattern, escape),
);
export const rlike = exact((text: Input, pattern: Input) => apply("rlike", text, pattern));
export const regexp = exact((text: Input, pattern: Input) => apply("regexp", text, pattern));
export const regexp_like = exact((text: Input, pattern: Input) => apply("regexp_like", text, pattern));
export const regexp_count = exact((text: Input, pattern: Input) => apply("regexp_count", text, pattern));
export const regexp_substr = exact((text: Input, pattern: Input) => apply("regexp_substr", text, pattern));
export const regexp_instr = exact((text: Input, pattern: Input, ignored?: Input) =>
  apply("regexp_instr", text, pattern, ignored),
);
export const regexp_extract = exact((text: Input, pattern: Text, group?: Input) =>
  apply("regexp_extract", text, constant(pattern), group),
);
export const regexp_extract_all = exact((text: Input, pattern: Input, group?: Input) =>
  apply("regexp_extract_all", text, pattern, group),
);
export const regexp_replace = exact((text: Input, pattern: Text, replacement: Text, position?: Input) =>
  apply("regexp_replace", text, constant(pattern), constant(replacement), position),
);
export const split = exact((text: Input, pattern: Text, limit?: Input) =>
  apply("split", text, constant(pattern), limit),
);
export const str_to_map = exact((text: Input, between?: Input, within?: Input) =>
  apply("str_to_map", text, between, within),
);

export const base64 = unary("base64");
export const unbase64 = unary("unbase64");
export const hex = unary("hex");
export const unhex = unary("unhex");
export const url_encode = unary("url_encode");
export const url_decode = unary("url_decode");
export const try_url_decode = unary("try_url_decode");
export const encode = exact((text: Input, charset: Text) => apply("encode", text, constant(charset)));
export const decode = exact((bytes: Input, charset: Text) => apply("decode", bytes, constant(charset)));

export type JsonOptions = Readonly<Record<string, string | boolean>>;
const mapOf = (options: JsonOptions | undefined): Column | undefined =>
  options &&
  apply(
    "map",
    ...Object.entries(options)
      .flat()
      .map((part) => lit(String(part))),
  );
export const get_json_object = exact((json: Input, path: Text) =>
  apply("get_json_object", json, constant(path)),
);
export const json_array_length = unary("json_array_length");
export const json_object_keys = unary("json_object_keys");
export const from_json = exact((json: Input, schema: Text, options?: JsonOptions) =>
  apply("from_json", json, constant(schema), mapOf(options)),
);
export const to_json = exact((value: Input, options?: JsonOptions) =>
  apply("to_json", value, mapOf(options)),
);
