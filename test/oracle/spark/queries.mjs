/** Each query twice: as SQL for Spark, and in our DataFrame API, which gets the table `t` and the functions. */
export const TABLE = [
  { id: 1, team: "red", n: 5, big: 9007199254740993n, x: 1.5, ok: true },
  { id: 2, team: "red", n: 5, big: 9007199254740994n, x: -0, ok: false },
  { id: 3, team: "red", n: -7, big: -3n, x: 0, ok: null },
  { id: 4, team: "blue", n: null, big: null, x: NaN, ok: true },
  { id: 5, team: "blue", n: 2147483647, big: 9223372036854775807n, x: NaN, ok: false },
  { id: 6, team: null, n: 0, big: 0n, x: null, ok: null },
  { id: 7, team: "", n: 3, big: 9007199254740993n, x: -2.75, ok: true },
  { id: 8, team: "é😀z", n: 3, big: 7n, x: Infinity, ok: false },
  { id: 9, team: "é\uffff", n: 1, big: -9223372036854775808n, x: 1e10, ok: true },
];
export const SCHEMA = "id INT, team STRING, n INT, big BIGINT, x DOUBLE, ok BOOLEAN";

const column = (sql, build) => [
  `SELECT id, ${sql} AS v FROM t`,
  (t, f) => t.select("id", build(f).alias("v")),
];
const ranked = (name, limit) => [
  `SELECT id, r FROM (SELECT id, ${name}() OVER (PARTITION BY ok ORDER BY n DESC) AS r FROM t) WHERE r <= ${limit}`,
  (t, f) =>
    t
      .select(
        "id",
        f[name]()
          .over(f.Window.partitionBy("ok").orderBy(f.col("n").desc()))
          .alias("r"),
      )
      .filter(f.col("r").leq(limit)),
];

export const QUERIES = [
  column("n - 1", (f) => f.col("n").minus(1)),
  column("n + 1", (f) => f.col("n").plus(1)),
  column("n * x", (f) => f.col("n").multiply(f.col("x"))),
  column("n * -1", (f) => f.col("n").multiply(-1)),
  column("big - n", (f) => f.col("big").minus(f.col("n"))),
  column("big % 10", (f) => f.col("big").mod(10)),
  column("n / 2", (f) => f.col("n").divide(2)),
  column("id / n", (f) => f.col("id").divide(f.col("n"))),
  column("id / x", (f) => f.col("id").divide(f.col("x"))),
  column("n % 7", (f) => f.col("n").mod(7)),
  column("pmod(n, 4)", (f) => f.pmod("n", 4)),
  column("pmod(n, -4)", (f) => f.pmod("n", -4)),
  column("pmod(x, 2)", (f) => f.pmod("x", 2)),
  column("abs(n)", (f) => f.abs("n")),
  column("abs(big)", (f) => f.abs("big")),
  column("sqrt(n)", (f) => f.sqrt("n")),
  column("pow(x, 2)", (f) => f.pow("x", 2)),
  column("pow(2, id)", (f) => f.pow(2, "id")),
  column("x = x", (f) => f.col("x").equalTo(f.col("x"))),
  column("x > n", (f) => f.col("x").gt(f.col("n"))),
  column("x <= 0", (f) => f.col("x").leq(0)),
  column("big != 9007199254740993", (f) => f.col("big").notEqual(9007199254740993n)),
  column("team < 'é😀'", (f) => f.col("team").lt("é😀")),
  column("team = NULL", (f) => f.col("team").equalTo(null)),
  column("ok AND n > 2", (f) => f.col("ok").and(f.col("n").gt(2))),
  column("ok OR n > 2", (f) => f.col("ok").or(f.col("n").gt(2))),
  column("n != 0 AND id / n > 1", (f) =>
    f
      .col("n")
      .notEqual(0)
      .and(f.col("id").divide(f.col("n")).gt(1)),
  ),
  column("NOT ok", (f) => f.not("ok")),
  column("team IS NULL", (f) => f.col("team").isNull()),
  column("isnan(x)", (f) => f.isnan("x")),
  column("CASE WHEN n != 0 THEN id / n END", (f) =>
    f.when(f.col("n").notEqual(0), f.col("id").divide(f.col("n"))),
  ),
  column("CASE WHEN ok THEN n WHEN x > 0 THEN big ELSE -1 END", (f) =>
    f.when(f.col("ok"), f.col("n")).when(f.col("x").gt(0), f.col("big")).otherwise(-1),
  ),
  column("coalesce(n, x, 0)", (f) => f.coalesce("n", "x", f.lit(0))),
  column("cast(x AS INT)", (f) => f.col("x").cast("int")),
  column("cast(n / 2 AS INT)", (f) => f.col("n").divide(2).cast("int")),
  column("cast(n / 2 AS BIGINT)", (f) => f.col("n").divide(2).cast("bigint")),
  column("cast(big AS INT)", (f) => f.col("big").cast("int")),
  column("cast(big AS DOUBLE)", (f) => f.col("big").cast("double")),
  column("cast(x AS BOOLEAN)", (f) => f.col("x").cast("boolean")),
  column("cast(ok AS BIGINT)", (f) => f.col("ok").cast("bigint")),
  ...["team", "n", "big", "x", "ok"].map((name) => column(`hash(${name})`, (f) => f.hash(name))),
  column("hash(42, id, team, x)", (f) => f.hash(f.lit(42), "id", "team", "x")),
  column("ok + 1", (f) => f.col("ok").plus(1)),
  column("tema", (f) => f.col("tema")),

  [
    "SELECT (n - 1), ABS(x), TEAM FROM t",
    (t, f) => t.select(f.col("n").minus(1), f.abs("x"), f.col("team").alias("TEAM")),
  ],
  ["SELECT * FROM t WHERE ok OR x < 0", (t, f) => t.filter(f.col("ok").or(f.col("x").lt(0)))],
  ["SELECT x, count(*) AS count FROM t GROUP BY x", (t) => t.groupBy("x").count()],
  ["SELECT big, count(*) AS count FROM t GROUP BY big", (t) => t.groupBy("big").count()],
  [
    "SELECT team, count(n), sum(n), avg(n), sum(x), min(big), max(x), min(ok) FROM t GROUP BY team",
    (t, f) =>
      t
        .groupBy("team")
        .agg(f.count("n"), f.sum("n"), f.avg("n"), f.sum("x"), f.min("big"), f.max("x"), f.min("ok")),
  ],
  [
    "SELECT min(team), max(team), count(1) FROM t",
    (t, f) => t.select(f.min("team"), f.max("team"), f.count("*")),
  ],
  [
    "SELECT count(1), sum(n), avg(x), max(team) FROM t WHERE id > 99",
    (t, f) => t.filter(f.col("id").gt(99)).agg(f.count("*"), f.sum("n"), f.avg("x"), f.max("team")),
  ],
  ["SELECT sum(big) FROM t WHERE big > 0", (t, f) => t.filter(f.col("big").gt(0)).agg(f.sum("big"))],
  [
    "SELECT id % 2 AS odd, sum(id) / count(*) + id % 2 AS v FROM t GROUP BY id % 2",
    (t, f) =>
      t
        .groupBy(f.col("id").mod(2).alias("odd"))
        .agg(f.sum("id").divide(f.count("*")).plus(f.col("id").mod(2)).alias("v")),
  ],
  ["SELECT ok, n FROM t GROUP BY ok", (t, f) => t.groupBy("ok").agg(f.col("n"))],
  [
    "SELECT id, other FROM t CROSS JOIN (SELECT x AS y, id AS other FROM t) WHERE x < y AND id < 4",
    (t, f) =>
      t
        .crossJoin(t.select(f.col("x").alias("y"), f.col("id").alias("other")))
        .filter(f.col("x").lt(f.col("y")).and(f.col("id").lt(4)))
        .select("id", "other"),
  ],
  ["SELECT count(*) AS count FROM t CROSS JOIN t AS u", (t) => t.crossJoin(t).groupBy().count()],
  ["SELECT id FROM t CROSS JOIN t AS u", (t) => t.crossJoin(t).select("id")],
  [
    "SELECT id, row_number() OVER (ORDER BY team DESC, id) AS a, rank() OVER (PARTITION BY id % 2 ORDER BY x) AS b FROM t",
    (t, f) =>
      t.select(
        "id",
        f
          .row_number()
          .over(f.Window.orderBy(f.col("team").desc(), "id"))
          .alias("a"),
        f
          .rank()
          .over(f.Window.partitionBy(f.col("id").mod(2)).orderBy("x"))
          .alias("b"),
      ),
  ],
  ...["rank", "dense_rank"].flatMap((name) => [0, 1, 2, 9].map((limit) => ranked(name, limit))),
];
