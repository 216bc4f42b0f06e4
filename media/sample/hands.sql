-- Click "Run" above a query for its rows and stages,
-- or "Explain" for its plan. Misspell a column to see
-- it underlined.
CREATE TEMP VIEW hands USING csv
OPTIONS (path 'data/poker-train.csv');

CREATE TEMP VIEW names AS VALUES
  (0, 'nothing'), (1, 'one pair'), (2, 'two pairs'),
  (3, 'three of a kind'), (4, 'straight'), (5, 'flush'),
  (6, 'full house'), (7, 'four of a kind'),
  (8, 'straight flush'), (9, 'royal flush')
  AS t (hand, name);

-- The small table is broadcast: the join shuffles nothing.
SELECT name, count(*) AS dealt,
  round(100 * count(*) / sum(count(*)) OVER (), 2) AS pct
FROM hands JOIN names USING (hand)
GROUP BY name
ORDER BY dealt DESC;

-- The commonest rank in each kind of hand.
SELECT hand, rank, cards
FROM (
  SELECT hand, rank, count(*) AS cards, row_number() OVER
    (PARTITION BY hand ORDER BY count(*) DESC, rank) AS n
  FROM hands LATERAL VIEW
    explode(array(rank1, rank2, rank3, rank4, rank5)) AS rank
  GROUP BY hand, rank
)
WHERE n = 1
ORDER BY hand;

-- Views and settings apply to every statement below them.
SET spark.sql.autoBroadcastJoinThreshold = -1;

-- With no broadcast, both sides are shuffled and sorted.
SELECT name, count(*) AS dealt
FROM hands JOIN names USING (hand)
GROUP BY ROLLUP (name)
ORDER BY dealt DESC;
