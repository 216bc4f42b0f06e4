-- Three-valued logic.
WITH b(x) AS (VALUES true, false, NULL) SELECT p.x, q.x, p.x AND q.x AS a, p.x OR q.x AS o, p.x = q.x AS e, p.x <=> q.x AS s, NOT (p.x AND q.x) AS n FROM b p, b q;
SELECT active IS TRUE, active IS NOT TRUE, active IS FALSE, active IS NOT FALSE, active IS UNKNOWN, active IS NOT UNKNOWN FROM emp;
SELECT NULL = NULL AS a, NULL <=> NULL AS b, NULL <> 1 AS c, NULL AND false AS d, NULL OR true AS e, NOT NULL AS f, NULL IS NULL AS g;
SELECT k, k IS DISTINCT FROM 1 AS a, k IS NOT DISTINCT FROM NULL AS b FROM l;
SELECT k, k IN (1, 2) AS a, k IN (1, NULL) AS b, k NOT IN (1, 2) AS c, k NOT IN (1, NULL) AS d, k IN (NULL) AS e FROM l;
SELECT id, 1 IN (id, boss) AS a, 4 NOT IN (id, boss) AS b FROM emp;
SELECT k, k IN (1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, NULL) AS many FROM l;
SELECT k, v, (k, v) IN ((1, 'a'), (2, 'c')) AS a FROM l;
SELECT k, k BETWEEN 2 AND NULL AS a, k NOT BETWEEN 2 AND 3 AS b, k BETWEEN 3 AND 2 AS c FROM l;
SELECT k, CASE k WHEN NULL THEN 'null' WHEN 1 THEN 'one' ELSE 'other' END AS a, CASE WHEN k > 2 THEN 1 END AS b, if(k > 2, 1, 0) AS c FROM l;
SELECT v, v LIKE NULL AS a, v || 'x' AS b, v LIKE ANY ('a%', 'b%') AS c, v NOT LIKE ALL ('a%', NULL) AS d FROM l;

-- Simplifications that hold only without nulls.
SELECT k, k = k AS a, k <> k AS b, k * 0 AS c, k - k AS d, k > 1 OR k <= 1 AS e, k > 1 AND NOT k > 1 AS f FROM l;
SELECT * FROM l WHERE k = k;
SELECT * FROM l WHERE k > 1 OR NOT k > 1;
SELECT * FROM l WHERE NOT (k = 1 OR v = 'b');
SELECT * FROM l WHERE NOT (k = 1 AND v = 'b');
SELECT * FROM l WHERE NOT k <=> 1;
SELECT * FROM l WHERE (k = 1) IS NULL;
SELECT * FROM l WHERE (k > 1) = false;
SELECT * FROM l WHERE (k > 1) <=> false;
SELECT * FROM l WHERE coalesce(k, 0) = 0;
SELECT * FROM l WHERE k NOT IN (1, NULL);
SELECT * FROM l WHERE NOT (k IS NOT NULL AND v IS NOT NULL);
SELECT * FROM l WHERE CASE WHEN k > 1 THEN true END;
SELECT * FROM l WHERE NOT CASE WHEN k > 1 THEN true ELSE NULL END;
SELECT * FROM l WHERE k = NULL OR v = 'n';
SELECT count(*), count(k), count(k, v), count(DISTINCT k), count(NULL), sum(k), avg(k), min(v) FROM l;
SELECT x, count(*) AS n FROM (SELECT NULL AS x FROM l) GROUP BY x ORDER BY x;
