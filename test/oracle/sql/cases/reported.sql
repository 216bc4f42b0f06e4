-- Small inputs that stand for faults which users of Spark and its like have reported.
WITH t(k) AS (VALUES 'p', 'q', NULL, '') SELECT * FROM t a JOIN t b ON a.k = b.k;
WITH t(k) AS (VALUES 'p', 'q', NULL, '') SELECT * FROM t a JOIN t b ON a.k <=> b.k;
SELECT * FROM VALUES (CAST(NULL AS INT), 1) AS a(k, x) FULL JOIN VALUES (CAST(NULL AS INT), 2) AS b(k, y) ON a.k = b.k;
SELECT * FROM VALUES (CAST(NULL AS INT), 1) AS a(k, x) FULL JOIN VALUES (CAST(NULL AS INT), 2) AS b(k, y) USING (k);
SELECT a.id, b.id FROM emp a JOIN (SELECT * FROM emp WHERE id < 3) b ON a.id > b.id;
SELECT x, count(*) AS n FROM VALUES 0D, -0D, CAST('NaN' AS DOUBLE), CAST('NaN' AS DOUBLE) AS t(x) GROUP BY x;
SELECT DISTINCT x FROM VALUES 9007199254740995, 9007199254740993, 9007199254740994, 9007199254740993 AS t(x) ORDER BY x;
SELECT /*+ MERGE(b) */ count(*) AS n, count(b.id) AS matched
FROM (SELECT if(id < 9000, NULL, id) AS k FROM range(10000)) a LEFT JOIN range(10000) b ON a.k = b.id;
SELECT DATE'2025-03-04' AS day, CAST(DATE'2025-03-04' AS TIMESTAMP) AS midnight, CAST(TIMESTAMP'2025-03-04 23:59:59' AS DATE) AS late;
