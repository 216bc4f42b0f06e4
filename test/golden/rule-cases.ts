export const TABLES = [
  `CREATE TEMP VIEW sales AS VALUES ('north', 'tea', 4), ('north', 'jam', 1), ('south', 'tea', 2), ('south', 'rye', 9),
    ('south', 'tea', NULL), (NULL, 'jam', 3) AS sales(shop, item, units)`,
  "CREATE TEMP VIEW shops AS VALUES ('north', 'Lille'), ('south', 'Nice'), ('west', NULL) AS shops(name, town)",
  "CREATE TEMP VIEW prices AS VALUES ('tea', 3), ('jam', 5) AS prices(product, price)",
];

/** For each rule, a query on which it `fires`, and a like one that it `spares`. */
export const RULES = {
  BooleanSimplification: {
    intent: "A key that both branches of an OR require becomes the key of a hash join.",
    fires:
      "SELECT * FROM sales JOIN shops ON (shop = name AND units > 3) OR (shop = name AND town = 'Lille')",
    spares: "SELECT * FROM sales WHERE units > 3 OR shop = 'north'",
  },
  CollapseProject: {
    intent: "Two projections run as one loop.",
    fires: "SELECT more * 2 AS twice FROM (SELECT units + 1 AS more FROM sales)",
    spares: "SELECT more * more AS square FROM (SELECT id + 1 AS more FROM range(3))",
  },
  CollapseRepartition: {
    intent: "Of two shuffles in a row only the second runs.",
    fires: "SELECT /*+ REPARTITION(3) */ * FROM (SELECT /*+ REPARTITION(5) */ * FROM prices)",
    spares: "SELECT /*+ COALESCE(3) */ * FROM (SELECT /*+ REPARTITION(5) */ * FROM prices)",
  },
  ColumnPruning: {
    intent: "The scan gives only the columns in use.",
    fires: "SELECT sum(units) AS sold FROM sales",
    spares: "SELECT * FROM sales",
  },
  CombineUnions: {
    intent: "A chain of UNIONs has one shuffle.",
    fires: "SELECT shop FROM sales UNION SELECT name FROM shops UNION SELECT product FROM prices",
    spares: "SELECT shop FROM sales UNION SELECT name FROM shops UNION ALL SELECT product FROM prices",
  },
  ConstantFolding: {
    intent: "What is the same for every row is computed once.",
    fires: "SELECT * FROM prices WHERE price > 2 * 2",
    spares: "SELECT * FROM prices WHERE price > 0 OR price > 2147483647 + 1",
  },
  EliminateLimits: {
    intent: "Two limits become one.",
    fires: "SELECT * FROM (SELECT * FROM sales ORDER BY units LIMIT 4) LIMIT 2 OFFSET 1",
    spares: "SELECT * FROM prices LIMIT 5 OFFSET 1",
  },
  EliminateOuterJoin: {
    intent: "The filter would drop every padded row, so the join is an inner one.",
    fires: "SELECT * FROM sales LEFT JOIN prices ON item = product WHERE price > 3",
    spares: "SELECT count(*) FROM shops LEFT JOIN sales ON shop = name WHERE coalesce(units, 0) < 3",
  },
  EliminateSorts: {
    intent: "A sum does not depend on the order of its rows.",
    fires: "SELECT sum(price) AS total FROM (SELECT * FROM prices ORDER BY price)",
    spares: "SELECT first(price) FROM (SELECT * FROM prices ORDER BY price)",
  },
  InferFiltersFromConstraints: {
    intent: "A key that is compared is not null, and a bound on one key holds for the other.",
    fires: "SELECT * FROM sales JOIN shops ON shop = name WHERE name > 'o'",
    spares: "SELECT * FROM sales FULL JOIN shops ON shop = name",
  },
  InferWindowGroupLimit: {
    intent: "A limit on the rank cuts each partition down before the exchange.",
    fires:
      "SELECT * FROM (SELECT *, rank() OVER (PARTITION BY shop ORDER BY units DESC) AS r FROM sales) WHERE r = 1",
    spares:
      "SELECT * FROM (SELECT *, rank() OVER (PARTITION BY shop ORDER BY units DESC) AS r FROM sales) WHERE r > 1",
  },
  LimitPushDown: {
    intent: "No partition of a union gives more rows than the limit takes.",
    fires: "SELECT shop FROM sales UNION ALL SELECT name FROM shops LIMIT 2",
    spares: "SELECT * FROM sales JOIN shops ON shop = name LIMIT 2",
  },
  OptimizeOneRowPlan: {
    intent: "One row needs no sort.",
    fires: "SELECT count(*) AS n FROM sales ORDER BY n",
    spares: "SELECT count(*) AS n FROM sales GROUP BY shop ORDER BY n",
  },
  PropagateEmptyRelation: {
    intent: "An outer join with an empty table only pads.",
    fires: "SELECT * FROM shops LEFT JOIN (SELECT * FROM prices WHERE false) ON name = product",
    spares: "SELECT count(*) FROM prices WHERE false",
  },
  PruneFilters: {
    intent: "A filter that keeps every row goes.",
    fires: "SELECT * FROM prices WHERE 1 = 1",
    spares: "SELECT * FROM sales WHERE units = units",
  },
  PushDownLeftSemiAntiJoin: {
    intent: "IN tests its one table before that is joined.",
    fires: "SELECT * FROM sales JOIN shops ON shop = name WHERE item IN (SELECT product FROM prices)",
    spares:
      "SELECT * FROM shops LEFT JOIN sales ON shop = name WHERE item NOT IN (SELECT product FROM prices)",
  },
  PushDownPredicates: {
    intent:
      "Each part of a filter goes to the side that it reads, and the rest becomes the join's condition.",
    fires: "SELECT * FROM sales, prices WHERE item = product AND units > 1 AND price < 5",
    spares: "SELECT * FROM (SELECT * FROM range(5) LIMIT 2) WHERE id > 0",
  },
  PushExtraPredicateThroughJoin: {
    intent: "An OR over both sides says something of each.",
    fires: "SELECT * FROM sales JOIN prices ON (units = 4 AND price = 3) OR (units = 1 AND price = 5)",
    spares: "SELECT * FROM sales JOIN prices ON units = 4 OR price = 5",
  },
  PushProjectionThroughLimit: {
    intent: "With the limit on top, the driver applies it and no shuffle is needed.",
    fires: "SELECT units + 1 AS more FROM (SELECT * FROM sales LIMIT 2)",
    spares: "SELECT 1 / id FROM (SELECT * FROM range(5) LIMIT 2 OFFSET 1)",
  },
  RemoveLiteralFromGroupExpressions: {
    intent: "A constant key is not shuffled.",
    fires: "SELECT 'all' AS item, shop, sum(units) AS sold FROM sales GROUP BY 1, 2",
    spares: "SELECT 'all' AS shop, sum(units) AS sold FROM sales GROUP BY 1",
  },
  RemoveNoopOperators: {
    intent: "A projection that gives what it gets goes.",
    fires: "SELECT id FROM range(2)",
    spares: "SELECT price, product FROM prices",
  },
  RemoveRedundantAggregates: {
    intent: "Duplicates make no difference to a maximum.",
    fires: "SELECT shop, max(units) AS most FROM (SELECT DISTINCT shop, units FROM sales) GROUP BY shop",
    spares: "SELECT shop, count(*) FROM (SELECT DISTINCT shop, item FROM sales) GROUP BY shop",
  },
  ReorderJoin: {
    intent: "Tables are joined in an order that needs no cross product.",
    fires: "SELECT town, price FROM shops, prices, sales WHERE shop = name AND item = product",
    spares: "SELECT town, price FROM shops, sales, prices WHERE shop = name AND item = product",
  },
  RewriteDistinctAggregates: {
    intent: "Each row is copied once for each set of distinct columns.",
    fires:
      "SELECT count(DISTINCT shop) AS shops, count(DISTINCT item) AS items, sum(units) AS sold FROM sales",
    spares: "SELECT count(shop), count(item) FROM sales",
  },
  SimplifyCasts: {
    intent: "A cast to the type that a value has does nothing.",
    fires: "SELECT CAST(price AS INT) + 1 AS more FROM prices",
    spares: "SELECT CAST(price AS STRING) FROM prices",
  },
  TransposeWindow: {
    intent: "The shuffle by shop serves the window by shop and item too.",
    fires:
      "SELECT sum(units) OVER (PARTITION BY shop, item) AS own, sum(units) OVER (PARTITION BY shop) AS total FROM sales",
    spares: "SELECT sum(units) OVER (PARTITION BY item), sum(units) OVER (PARTITION BY shop) FROM sales",
  },
};
