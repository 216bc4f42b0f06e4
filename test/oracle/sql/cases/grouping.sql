-- GROUP BY, HAVING and DISTINCT.
SELECT dept_id, count(*), sum(salary), min(name), max(hired) FROM emp GROUP BY dept_id;
SELECT count(*) AS n FROM emp GROUP BY dept_id;
SELECT dept_id FROM emp GROUP BY dept_id, active;
SELECT region, product, sum(qty) AS n FROM sales GROUP BY 1, 2;
SELECT yr % 2 AS odd, sum(qty) AS n FROM sales GROUP BY odd;
SELECT yr % 2 + 1 AS x, sum(qty) AS n FROM sales GROUP BY yr % 2;
SELECT 1 + yr AS x FROM sales GROUP BY yr + 1;
SELECT k % 2 AS k, count(*) AS n FROM l GROUP BY k;
SELECT s.region, count(*) AS n FROM sales s GROUP BY REGION, s.region;
SELECT region, yr + 1 AS next, sum(qty) AS n, 7 AS seven FROM sales GROUP BY ALL;
SELECT sum(qty) AS n FROM sales GROUP BY ALL;
SELECT * FROM l GROUP BY k, v;
SELECT 'x' AS c, count(*) AS n FROM l GROUP BY 'x';
SELECT 5 AS c, count(*) AS n FROM l GROUP BY c;
SELECT dept_id + sum(id) AS a, sum(dept_id) AS b, max(id) - min(id) AS c FROM emp GROUP BY dept_id;
SELECT CASE WHEN salary > 4000 THEN 'high' ELSE 'low' END AS band, avg(salary) AS mean FROM emp GROUP BY 1;
SELECT flag, f, d, wide, s, bin, day, ts, count(*) AS n FROM atoms GROUP BY ALL;
SELECT nums, st, count(*) AS n FROM nested GROUP BY nums, st;
SELECT st.x, count(*) AS n FROM nested GROUP BY st;
SELECT st.x, count(*) AS n FROM nested GROUP BY st.x;
SELECT n, count(*) AS times FROM (SELECT k, count(*) AS n FROM l GROUP BY k) GROUP BY n;
SELECT region, count(DISTINCT product) AS a, count(DISTINCT yr) AS b, sum(qty) AS c, sum(DISTINCT qty) AS d FROM sales GROUP BY region;
SELECT region, sum(qty) FILTER (WHERE yr = 2023) AS a, count(*) FILTER (WHERE price > 3) AS b FROM sales GROUP BY region;
SELECT region, sum(qty) AS n, sum(sum(qty)) OVER () AS total, rank() OVER (ORDER BY sum(qty) DESC) AS place FROM sales GROUP BY region;

-- No rows: one row without keys, and none with them.
SELECT count(*) AS n, sum(k) AS total, max(v) AS most FROM nothing;
SELECT k, count(*) AS n FROM nothing GROUP BY k;
SELECT count(*) AS n FROM nothing GROUP BY 'x';
SELECT 1 AS one FROM (SELECT count(*) FROM nothing);
SELECT count(*) AS n;
SELECT * FROM (SELECT count(*) AS n FROM l) WHERE 1 = 0;

SELECT dept_id FROM emp GROUP BY dept_id HAVING count(*) > 1;
SELECT dept_id, sum(salary) AS total FROM emp GROUP BY dept_id HAVING total > 5000 AND dept_id < 50;
SELECT count(*) AS n FROM emp GROUP BY dept_id HAVING dept_id IS NULL OR max(bonus) > 1;
SELECT dept_id, max(id) AS id FROM emp GROUP BY dept_id HAVING id > 5;
SELECT dept_id, max(id) AS id FROM emp GROUP BY dept_id HAVING min(id) > 3;
SELECT -k AS k FROM l GROUP BY l.k HAVING k > 1;
SELECT count(*) AS n FROM sales GROUP BY yr % 2 HAVING yr % 2 = 0;
SELECT count(*) AS n FROM emp HAVING count(*) > 100;
SELECT 1 AS one FROM emp HAVING max(id) = 9;
SELECT 1 AS one FROM emp HAVING true;
-- differs: ORDER BY an expression
SELECT region FROM sales GROUP BY region HAVING count(DISTINCT product) = 2 ORDER BY sum(qty);

SELECT DISTINCT k FROM l;
SELECT DISTINCT * FROM l;
SELECT DISTINCT k % 2 AS odd, 1 AS one FROM l;
SELECT DISTINCT k, k FROM l;
SELECT DISTINCT count(*) AS n FROM l GROUP BY k;
SELECT DISTINCT items, grid FROM nested;
SELECT DISTINCT x FROM VALUES 0D, -0D AS t(x);
-- differs: ORDER BY an expression
SELECT DISTINCT k + 1 FROM l ORDER BY k + 1 DESC;

SELECT name, count(*) FROM emp GROUP BY dept_id;
SELECT name, count(*) FROM emp;
SELECT yr FROM sales GROUP BY yr % 2;
SELECT dept_id FROM emp GROUP BY dept_id HAVING salary > 1;
SELECT dept_id FROM emp GROUP BY 2;
SELECT dept_id, count(*) FROM emp GROUP BY 2;
SELECT count(*) FROM emp GROUP BY count(*);
SELECT sum(count(*)) FROM emp;
SELECT id FROM emp WHERE count(*) > 1;
SELECT id + count(*) FROM emp GROUP BY ALL;
SELECT DISTINCT m FROM nested;
SELECT DISTINCT k FROM l ORDER BY v;
