-- Ranks
SELECT id, row_number() OVER (PARTITION BY dept_id ORDER BY salary, id) FROM emp;
SELECT id, rank() OVER (ORDER BY salary), dense_rank() OVER (ORDER BY salary) FROM emp;
SELECT id, rank() OVER w AS r, dense_rank() OVER w AS d, percent_rank() OVER w AS p, cume_dist() OVER w AS c FROM emp WINDOW w AS (PARTITION BY dept_id ORDER BY salary DESC);
SELECT id, percent_rank() OVER (ORDER BY bonus NULLS LAST), cume_dist() OVER (ORDER BY bonus DESC NULLS FIRST) FROM emp;
SELECT id, ntile(4) OVER (ORDER BY id), ntile(1) OVER (ORDER BY id), ntile(20) OVER (ORDER BY id) FROM emp;
SELECT id, ntile(2) OVER (PARTITION BY active ORDER BY id DESC) AS n FROM emp;
SELECT ntile(0) OVER (ORDER BY id) FROM emp;
SELECT ntile(id) OVER (ORDER BY id) FROM emp;
SELECT row_number(1) OVER (ORDER BY id) FROM emp;
SELECT rank() OVER () FROM emp;
SELECT rank() FROM emp;
SELECT row_number() OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND CURRENT ROW) FROM emp;
SELECT k, rank() OVER (ORDER BY k) AS r, sum(k) OVER () AS s FROM nothing;
SELECT id, dense_rank() OVER (ORDER BY d) AS a, rank() OVER (ORDER BY s DESC) AS b, rank() OVER (ORDER BY wide, ts) AS c FROM atoms;
SELECT id, dense_rank() OVER (ORDER BY nums) AS a, count(*) OVER (PARTITION BY st) AS b FROM nested;
SELECT d, count(*) OVER (PARTITION BY d) AS n FROM VALUES (0D), (CAST('-0' AS DOUBLE)), (CAST('NaN' AS DOUBLE)), (CAST('NaN' AS DOUBLE)) AS t(d);

-- The first ranks of each group
SELECT * FROM (SELECT id, row_number() OVER (PARTITION BY dept_id ORDER BY salary DESC, id) AS n FROM emp) WHERE n <= 2;
SELECT * FROM (SELECT id, rank() OVER (PARTITION BY dept_id ORDER BY salary) AS n FROM emp) WHERE n = 1;
SELECT * FROM (SELECT id, dense_rank() OVER (ORDER BY salary DESC) AS n FROM emp) WHERE n < 5;

-- Other rows
SELECT id, lag(name) OVER (ORDER BY id), lead(name) OVER (ORDER BY id) FROM emp;
SELECT id, lag(salary, 2, 0) OVER (ORDER BY id), lead(bonus, 3, -1) OVER (ORDER BY id) FROM emp;
SELECT id, lag(id, 0) OVER w AS a, lag(id, -1) OVER w AS b, lead(id, -2) OVER w AS c, lead(id, 100) OVER w AS d FROM emp WINDOW w AS (PARTITION BY active ORDER BY id);
SELECT id, lag(name, 1, CAST(id AS STRING)) OVER (PARTITION BY dept_id ORDER BY id) AS a FROM emp;
SELECT id, lag(bonus) IGNORE NULLS OVER w AS a, lead(bonus, 2, 9) IGNORE NULLS OVER w AS b, lag(bonus, 0) IGNORE NULLS OVER w AS c FROM emp WINDOW w AS (ORDER BY id);
SELECT id, lag(m) OVER (ORDER BY id) AS a, lead(items) OVER (ORDER BY id) AS b FROM nested;
SELECT id, lag(id, 1, 2.5) OVER (ORDER BY id) AS a FROM emp;
SELECT id, lag(1) OVER (ORDER BY id) AS a, lead(NULL) OVER (ORDER BY id) AS b FROM emp;
SELECT lag(id, id) OVER (ORDER BY id) FROM emp;
SELECT lag(id, 1, array(1)) OVER (ORDER BY id) FROM emp;
SELECT lag(id) OVER (ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) FROM emp;
SELECT id, nth_value(name, 2) OVER (PARTITION BY dept_id ORDER BY id) FROM emp;
SELECT id, nth_value(bonus, 2) IGNORE NULLS OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) FROM emp;
SELECT id, nth_value(id, 3) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS a FROM emp;
SELECT nth_value(id, 0) OVER (ORDER BY id) FROM emp;
SELECT id, first_value(name) OVER (PARTITION BY dept_id ORDER BY id), last_value(name) OVER (PARTITION BY dept_id ORDER BY id) FROM emp;
SELECT id, last(bonus, true) OVER (ORDER BY id) AS filled, first(bonus) IGNORE NULLS OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS next FROM emp;
SELECT id, first(bonus) OVER w AS a, last(bonus) OVER w AS b FROM emp WINDOW w AS (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING);
