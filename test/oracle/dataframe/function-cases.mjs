/**
 * The wrappers of functions, where an argument may be a column's name or a constant. The SQL oracle covers what the
 * functions compute, so each list here is one row, with the headings left out.
 */
const OF_ONE_ROW = [
  'upper("s"), lower("s"), length("s"), initcap("s"), reverse("s"), trim(lit(" a ")), ascii("s")',
  'substring("s", 2, 3), substring_index("s", " ", 1), lpad("s", 12, "*"), rpad("s", 3, "*"), repeat("s", 2)',
  'concat("s", lit("!")), concat_ws("-", "s", "n"), format_string("%s:%d", "s", "n"), format_number("x", 2)',
  'instr("s", "SQL"), locate("S", "s", 2), translate("s", "Sa", "s4"), levenshtein("s", lit("Shark"))',
  'split("s", " "), split("s", "[a ]", 2), regexp_extract("s", "(S.)L", 1), regexp_replace("s", "S", "z")',
  'abs("x"), ceil("x"), floor("x"), round("x"), round("x", 1), bround("x"), signum("x"), sqrt("n"), exp(lit(0))',
  'pow("n", 2), pow(2, "n"), pmod("n", 4), log10(lit(100)), log2(lit(8)), log(lit(1)), log(7.0, "n"), hypot(3, 4)',
  'greatest("n", "x"), least("n", "x"), shiftleft("n", 2), shiftright("n", 1), hex("n"), bin("n"), conv(lit("ff"), 16, 10)',
  'year("d"), quarter("d"), month("d"), dayofmonth("d"), dayofweek("d"), dayofyear("d"), weekofyear("d"), hour("t"), minute("t"), second("t")',
  'date_add("d", 1), date_add("d", "n"), date_sub("d", 29), add_months("d", 12), last_day("d"), next_day("d", "Mon")',
  'datediff("d", lit("2024-01-01")), months_between("d", lit("2023-12-29")), trunc("d", "year"), date_trunc("hour", "t")',
  'date_format("t", "dd/MM/yyyy HH:mm"), to_date(lit("01.03.2024"), "dd.MM.yyyy"), to_date("t"), to_timestamp(lit("2024-03-01 10:00:00"))',
  'unix_timestamp("t"), from_unixtime("n"), from_unixtime("n", "HH:mm:ss"), make_date(lit(2024), lit(1), "n")',
  'coalesce(lit(null), "n"), nanvl("x", "n"), isnan("x"), isnull("n"), nullif("n", lit(7)), nvl("n", lit(0))',
  'size("xs"), array_contains("xs", 2), element_at("xs", 1), element_at("m", "a"), array_position("xs", 2), slice("xs", 2, 2)',
  'sort_array("xs"), sort_array("xs", false), array_distinct("xs"), array_min("xs"), array_max("xs"), array_join("xs", "+"), array_remove("xs", 1)',
  'array("n", lit(1)), array_repeat("s", 2), sequence(lit(1), "n", lit(3)), flatten(array("xs", "xs")), array_union("xs", array("n"))',
  'struct("n", col("s").alias("text")), create_map(lit("k"), "n"), map_keys("m"), map_values("m"), map_entries("m")',
  'transform("xs", (x) => x.plus(1)), transform("xs", (x, i) => x.multiply(i)), filter("xs", (x) => x.gt(1))',
  'exists("xs", (x) => x.gt(2)), forall("xs", (x) => x.gt(2)), zip_with("xs", "xs", (a, b) => a.plus(b))',
  'aggregate("xs", lit(0), (total, x) => total.plus(x)), aggregate("xs", lit(0), (total, x) => total.plus(x), (total) => total.multiply(2))',
  'transform("xs", (x) => transform("xs", (y) => x.minus(y))), transform_values("m", (k, v) => v.plus(1)), map_filter("m", (k, v) => v.gt(1))',
  'hash("s", "n"), xxhash64("s", "n"), md5("s"), sha1("s"), sha2("s", 256), crc32("s"), base64("s")',
];

const OF_GROUPS = [
  'count("item"), count_distinct("item"), countDistinct("shop", "yr"), sum_distinct("units"), count_if(col("units").gt(2))',
  'min("price"), max("item"), mean("price"), min_by("shop", "price"), max_by("yr", "units"), median("units")',
  'round(stddev("units"), 6), round(var_pop("units"), 6), round(corr("units", "yr"), 6), round(covar_samp("units", "yr"), 6)',
  'sort_array(collect_list("units")), sort_array(collect_set("item")), percentile_approx("units", 0.5), percentile("units", [0.25, 0.5])',
];

const OF_WINDOWS = [
  "row_number()",
  "rank()",
  "dense_rank()",
  "percent_rank()",
  "cume_dist()",
  "ntile(2)",
  'lead("price")',
  'lag("item", 2, "none")',
  'nth_value("units", 2)',
  'first("price")',
  'last("price", true)',
];

const unnamed = (frame) => `numbered(${frame})`;

export const FUNCTION_CASES = [
  ...OF_ONE_ROW.map((columns) => unnamed(`one.select(${columns})`)),
  ...OF_GROUPS.map((columns) => unnamed(`sales.agg(${columns})`)),
  ...OF_WINDOWS.map((call) =>
    unnamed(`sales.select("units", ${call}.over(Window.partitionBy("shop").orderBy("yr", "item")))`),
  ),
];
