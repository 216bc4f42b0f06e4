/** Spark's functions that have no counterpart here. They are refused by name, not taken for misspellings. */

const FAMILIES =
  /^(?:approx_top_k|bitmap_|hll_|kll_|theta_|tuple_|st_|vector_|variant_|xpath|time_|schema_of_|input_file_)/;

const NAMES = new Set(
  `aes_decrypt aes_encrypt collate collation collations collect_union convert_timezone count_min_sketch
  counter_diff current_catalog current_database current_path current_schema current_time current_user from_avro
  from_base32 from_csv from_protobuf from_xml histogram_numeric hmac is_valid_utf8 is_valid_variant
  is_variant_null jaro_winkler_similarity java_method localtime localtimestamp make_interval make_time
  make_timestamp_ltz make_timestamp_ntz make_valid_utf8 measure parse_json parse_url python_worker_logs quote
  randstr reflect sentences session_user session_window shuffle sql_keywords time timestamp_nanos to_avro
  to_base32 to_binary to_char to_csv to_number to_protobuf to_time to_timestamp_ltz to_timestamp_ntz to_varchar
  to_variant_object to_xml try_aes_decrypt try_make_interval try_make_timestamp_ltz try_make_timestamp_ntz
  try_parse_json try_parse_url try_reflect try_to_binary try_to_number try_to_time try_validate_utf8
  try_variant_array_append try_variant_get try_variant_insert try_variant_set uniform unix_nanos user
  validate_utf8 version window window_time`.split(/\s+/),
);

export function isOnlyInSpark(name: string): boolean {
  return NAMES.has(name) || FAMILIES.test(name);
}
