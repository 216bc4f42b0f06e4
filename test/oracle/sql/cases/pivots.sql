SELECT * FROM (SELECT region, yr, qty FROM sales) PIVOT (sum(qty) FOR yr IN (2023, 2024, 2030));
SELECT * FROM (SELECT region, yr, qty FROM sales) PIVOT (count(qty) FOR yr IN (2023 AS old, 2024 AS new));
SELECT * FROM (SELECT region, product FROM sales) PIVOT (count(*) FOR product IN ('tea', 'jam', NULL));
SELECT * FROM (SELECT yr, product, qty, price FROM sales) PIVOT (sum(qty) AS n, max(price) AS top FOR product IN ('tea', 'oil' AS o));
SELECT * FROM (SELECT yr, qty FROM sales) PIVOT (sum(qty), avg(qty) FOR yr IN (2023, 2024));
SELECT * FROM (SELECT region, product, yr, qty FROM sales) PIVOT (sum(qty) FOR (product, yr) IN (('tea', 2023) AS t23, ('tea', 2024)));
SELECT * FROM sales PIVOT (sum(qty * price) FOR yr IN (2023, 2024));
SELECT * FROM (SELECT yr, region, product FROM sales) PIVOT (max(product) FOR region IN ('north', 'south'));
SELECT * FROM (SELECT region, yr, qty FROM sales) PIVOT (sum(qty) + 1 FOR yr IN ('2023'));
SELECT region, `2023` + `2024` AS two FROM (SELECT region, yr, qty FROM sales) PIVOT (sum(qty) FOR yr IN (2023, 2024)) WHERE `2023` > 0;
SELECT * FROM sales PIVOT (qty FOR yr IN (2023));
SELECT * FROM sales PIVOT (sum(qty) FOR yr IN (qty));

SELECT * FROM (SELECT id, dept_id, boss FROM emp) UNPIVOT (n FOR what IN (dept_id, boss));
SELECT * FROM (SELECT id, dept_id, boss FROM emp) UNPIVOT INCLUDE NULLS (n FOR what IN (dept_id AS d, boss AS b));
SELECT id, what, n FROM atoms UNPIVOT EXCLUDE NULLS (n FOR what IN (tiny, big, dec)) WHERE id < 3;
-- refused
SELECT * FROM VALUES (1, 2, 3, NULL, NULL), (2, 4, NULL, 6, 7) AS t(id, a, b, c, d) UNPIVOT ((x, y) FOR pair IN ((a, b) AS first, (c, d)));
SELECT u.what, sum(u.n) AS total FROM sales UNPIVOT (n FOR what IN (yr, qty)) AS u GROUP BY u.what;
SELECT * FROM emp UNPIVOT (x FOR what IN (id, hired));
