-- Counts
SELECT count(*), count(1), count(name), count(dept_id, salary), count(NULL) FROM emp;
SELECT dept_id, count(*), count(salary), count_if(salary > 4000), count_if(NULL) FROM emp GROUP BY dept_id;
SELECT count(*), count(k), sum(k), avg(k), min(v), max(v), first(k), last(k), count_if(k > 0) FROM nothing;
SELECT k, count(*) FROM nothing GROUP BY k;
SELECT count(nums), count(m), count(st) FROM nested;
SELECT count_if(id) FROM emp;
SELECT count_if(x) FROM VALUES ('true'), ('false'), (NULL) AS t(x);
SELECT count() FROM emp;

-- Sums
SELECT sum(tiny), sum(small), sum(i), sum(big), sum(f), sum(d), sum(dec), sum(wide) FROM atoms WHERE id < 5;
SELECT id, sum(tiny), sum(i), sum(big), sum(f), sum(d), sum(dec), sum(wide) FROM atoms GROUP BY id;
SELECT sum(x) FROM VALUES (2147483647), (2147483647), (2147483647) AS t(x);
SELECT sum(x) FROM VALUES (9007199254740993L), (9007199254740994L), (-2L) AS t(x);
SELECT sum(x) FROM VALUES (9223372036854775807L), (1L) AS t(x);
SELECT sum(x) FROM VALUES (-9223372036854775808L), (-1L) AS t(x);
SELECT g, try_sum(x) FROM VALUES (1, 9223372036854775807L), (1, 1L), (2, 5L), (2, NULL), (3, NULL) AS t(g, x) GROUP BY g;
SELECT sum(x) FROM VALUES (99999999999999999999999999999999999999BD), (1BD) AS t(x);
SELECT try_sum(x), try_avg(x) FROM VALUES (99999999999999999999999999999999999999BD), (1BD) AS t(x);
SELECT sum(x) FROM VALUES (999999999999999999BD), (999999999999999999BD), (999999999999999999BD) AS t(x);
SELECT sum(x), avg(x) FROM VALUES ('1.5'), (' 2 '), (NULL) AS t(x);
SELECT sum(name) FROM emp;
SELECT try_sum(name) FROM emp;
SELECT sum(NULL), avg(NULL), min(NULL), max(NULL), first(NULL), stddev(NULL) FROM emp;
SELECT sum(active) FROM emp;
SELECT sum(hired) FROM emp;
SELECT sum(id, id) FROM emp;
SELECT sum(d), avg(d) FROM VALUES (CAST('Infinity' AS DOUBLE)), (1D) AS t(d);
SELECT sum(d), avg(d) FROM VALUES (CAST('Infinity' AS DOUBLE)), (CAST('-Infinity' AS DOUBLE)) AS t(d);
SELECT sum(x), avg(x), min(x) FROM VALUES (INTERVAL 1 DAY), (INTERVAL 2 DAY), (NULL) AS t(x);
SELECT sum(x), avg(x), max(x) FROM VALUES (INTERVAL 1 MONTH), (INTERVAL 14 MONTH) AS t(x);
SELECT sum(x) FROM VALUES (INTERVAL 2147483647 MONTH), (INTERVAL 1 MONTH) AS t(x);
SELECT sum(1), sum(2.5), avg(3), min('a') FROM emp;

-- Means
SELECT avg(tiny), avg(small), avg(i), avg(big), avg(f), avg(d), avg(dec), avg(wide) FROM atoms WHERE id < 5;
SELECT dept_id, avg(salary), mean(bonus), try_avg(id) FROM emp GROUP BY dept_id;
SELECT avg(x) FROM VALUES (9223372036854775807L), (9223372036854775807L) AS t(x);
SELECT avg(x) FROM VALUES (-1.0), (-1.0), (0.0) AS t(x);
SELECT avg(CAST(x AS DECIMAL(38, 36))) FROM VALUES (1), (1), (0) AS t(x);
SELECT avg(x) FROM VALUES (99999999999999999999999999999999999999BD) AS t(x);
SELECT avg(hired) FROM emp;

-- Least and greatest
SELECT min(flag), min(tiny), min(i), min(big), min(f), min(d), min(dec), min(wide), min(s), min(bin), min(day), min(ts) FROM atoms;
SELECT max(flag), max(tiny), max(i), max(big), max(f), max(d), max(dec), max(wide), max(s), max(bin), max(day), max(ts) FROM atoms;
SELECT min(nums), max(nums), min(st), max(st), max(items) FROM nested;
SELECT max(m) FROM nested;
SELECT max(s) FROM VALUES ('😀'), ('ﬁ') AS t(s);
SELECT min_by(name, salary), max_by(name, salary), max_by(id, hired), min_by(bonus, name) FROM emp;
SELECT region, max_by(product, qty), min_by(qty, price) FROM sales WHERE yr = 2024 GROUP BY region;
SELECT max_by(m, id), min_by(m, id), max_by(id, NULL) FROM nested;
SELECT max_by(id, m) FROM nested;
SELECT max_by(x, y), min_by(x, y) FROM VALUES ('a', 1), ('b', 1), ('c', 1) AS t(x, y);

-- By position
SELECT first(x), first(x, true), last(x), last(x, true), any_value(x, true) FROM VALUES (NULL), (1), (2), (NULL) AS t(x);
SELECT first(x) IGNORE NULLS, last(x) IGNORE NULLS, first_value(x) RESPECT NULLS, last_value(x, false) FROM VALUES (NULL), (1), (2), (NULL) AS t(x);
SELECT id, first(name), last(name), any_value(dept_id) FROM emp GROUP BY id;
SELECT first(m), last(items) FROM nested;
SELECT first(name, active) FROM emp;
SELECT sum(id) IGNORE NULLS FROM emp;

-- Logic and bits
SELECT dept_id, bool_and(active), bool_or(active), every(id > 1), any(id > 8), some(NULL) FROM emp GROUP BY dept_id;
SELECT bool_and(id) FROM emp;
SELECT bit_and(tiny), bit_or(small), bit_xor(i), bit_and(big), bit_or(big), bit_xor(big) FROM atoms WHERE id <> 3;
SELECT dept_id, bit_and(boss), bit_or(id), bit_xor(id) FROM emp GROUP BY dept_id;
SELECT bit_or(k) FROM nothing;
SELECT bit_and(salary) FROM emp;

-- DISTINCT and FILTER
SELECT count(DISTINCT k), sum(DISTINCT k), avg(DISTINCT k), count(*), sum(k) FROM l;
SELECT count(DISTINCT k, v), count(DISTINCT k), count(DISTINCT v) FROM l;
SELECT region, count(DISTINCT product), sum(DISTINCT price), max(qty), stddev(DISTINCT qty) FROM sales GROUP BY region;
SELECT count(DISTINCT k), sum(DISTINCT k) FROM nothing;
SELECT sum(DISTINCT x) FROM VALUES ('1'), ('1.0'), ('2') AS t(x);
SELECT count(DISTINCT nums), count(DISTINCT st) FROM nested;
SELECT region, sum(qty) FILTER (WHERE yr = 2023), count(*) FILTER (WHERE price > 3), avg(price) FILTER (WHERE false) FROM sales GROUP BY region;
SELECT count(DISTINCT product) FILTER (WHERE yr = 2023), count(DISTINCT product) FROM sales;
SELECT sum(10 / x) FILTER (WHERE x <> 0) FROM VALUES (0), (2), (5) AS t(x);
SELECT first(name) FILTER (WHERE id > 7), last(name) FILTER (WHERE id < 3) FROM emp;

-- Keys
SELECT d, count(*) FROM VALUES (0D), (-0D), (CAST('NaN' AS DOUBLE)), (CAST('NaN' AS DOUBLE)), (NULL) AS t(d) GROUP BY d;
SELECT f, count(*) FROM VALUES (CAST('-0' AS FLOAT)), (0F), (1.5F) AS t(f) GROUP BY f;
SELECT a, count(*) FROM VALUES (array(CAST('-0' AS DOUBLE))), (array(0D)), (array()), (NULL) AS t(a) GROUP BY a;
SELECT x, count(*) FROM VALUES (9007199254740993L), (9007199254740994L), (9007199254740995L), (9007199254740993L) AS t(x) GROUP BY x;
SELECT flag, tiny, small, i, big, f, d, dec, wide, s, bin, day, ts, count(*) FROM atoms GROUP BY ALL;
SELECT nums, st, items, count(*) FROM nested GROUP BY nums, st, items;
SELECT a, b, count(*) FROM VALUES ('', NULL), (NULL, ''), ('', ''), (NULL, NULL), ('', '') AS t(a, b) GROUP BY a, b;
