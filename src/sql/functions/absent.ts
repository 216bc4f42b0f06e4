/** Spark's functions that no table defines. To call one is not a misspelling, so it is refused by name. */
import { sqlError } from "../errors";

/** Each row is names, where `*` is any text, and what to do in their place. */
const ABSENT: readonly (readonly [names: string, advice?: string])[] = [
  ["to_char to_varchar", "Use format_number or date_format."],
  ["to_number try_to_number", "Use regexp_replace and a cast."],
  ["to_binary try_to_binary", "Use unhex, unbase64 or encode."],
  ["parse_url try_parse_url", "Use regexp_extract."],
  ["from_csv to_csv sentences", "Use split or concat_ws."],
  ["window window_time session_window time_bucket", "Group by date_trunc."],
  ["convert_timezone", "Use to_utc_timestamp and from_utc_timestamp."],
  ["make_interval try_make_interval", "Use make_ym_interval or make_dt_interval."],
  ["*timestamp_ltz *timestamp_ntz localtimestamp", "There is one TIMESTAMP, in UTC."],
  ["uniform randstr shuffle", "Use rand."],
  ["histogram_numeric", "Group by width_bucket."],
  ["*parse_json *variant_* *_variant", "Use from_json or get_json_object."],
  ["hll_* kll_* theta_* tuple_* bitmap_* approx_top_k* count_min_sketch"],
  ["time time_* *to_time make_time current_time localtime timestamp_nanos unix_nanos"],
  ["current_catalog current_database current_schema current_path current_user session_user user version"],
  ["schema_of_* *_avro *_protobuf *_xml xpath* *_base32 *aes_decrypt aes_encrypt hmac *_utf8"],
  ["input_file_* collate collation* java_method *reflect st_* vector_*"],
  ["collect_union counter_diff jaro_winkler_similarity measure python_worker_logs quote sql_keywords"],
];

/** Undefined if Spark has no such function either. */
export function refusalOf(name: string): Error | undefined {
  const row = ABSENT.find(([names]) =>
    new RegExp(`^(?:${names.replaceAll(" ", "|").replaceAll("*", ".*")})$`).test(name),
  );
  return (
    row && sqlError("NOT_IN_SHUFFLESCOPE", `The function ${name} is not supported. ${row[1] ?? ""}`.trimEnd())
  );
}
