-- The select list: names, aliases and stars.
SELECT 1;
SELECT id, name FROM emp;
SELECT ID, Name, EMP.Dept_Id FROM emp;
SELECT id AS a, name b, salary AS `my pay`, bonus AS `a``b`, boss AS `x.y` FROM emp;
SELECT id, id, id AS id FROM emp;
SELECT e.id, e.name FROM emp e;
SELECT a, b FROM l AS t(a, b);
SELECT t.* FROM (SELECT k + 1, v FROM l) t(a, b);
SELECT * FROM (SELECT k FROM l);
SELECT *, k * 2 AS twice, * FROM l;
SELECT d.*, e.name FROM emp e JOIN dept d ON e.dept_id = d.dept_id;
SELECT * EXCEPT (salary, bonus, hired) FROM emp;
SELECT e.* EXCEPT (id) FROM emp e WHERE id < 3;
SELECT `x.y`, t.`x.y` FROM (SELECT k AS `x.y` FROM l) t;
SELECT `select`, `from` FROM (SELECT k AS `select`, v AS `from` FROM l);
SELECT k AS year, v AS date, k AS value, v AS first FROM l;
SELECT 1 AS `é 😀`, 2 AS `1a`, 3 AS __proto__, 4 AS constructor;
select Id from EMP where ID = 1;
SELECT /* a comment */ id FROM emp WHERE id = 1;
SELECT ALL k FROM l;
TABLE dept;
FROM dept SELECT title;
(SELECT k FROM l);
((SELECT k FROM l) ORDER BY k LIMIT 3);
SELECT 1 AS one WHERE 1 = 1;
SELECT 1 AS one WHERE 1 = 0;
SELECT 'x' AS c FROM l;
SELECT k FROM (SELECT k FROM (SELECT k, v FROM l WHERE k > 1) a WHERE k < 5) b;
SELECT k FROM (SELECT k + 1 AS k FROM (SELECT k * 2 AS k FROM l));
SELECT v AS k, k AS v FROM l WHERE k = 2;

-- The names that Spark makes up.
SELECT id + 1, -id, id * 2 - 3, id / 2, id % 2, id DIV 2, +id FROM emp;
SELECT id = 1, id <> 1, id != 1, id <=> 1, id < 2, id >= 2, id == 1 FROM emp;
SELECT NOT active, active AND id > 1, active OR id > 1, name IS NULL, name IS NOT NULL FROM emp;
SELECT id IN (1, 2), id NOT IN (1, 2), id BETWEEN 2 AND 4 FROM emp;
SELECT CASE WHEN id > 4 THEN 'hi' ELSE 'lo' END, CASE id WHEN 1 THEN 'one' END FROM emp;
SELECT CAST(id AS STRING), CAST(id + 1 AS DOUBLE), (id), id::bigint FROM emp;
SELECT name || '!', name LIKE 'A%', name NOT LIKE 'A%' FROM emp;
SELECT e.id + 1, coalesce(e.name, 'none') FROM emp e;
SELECT id & 3, id | 8, id ^ 1, ~id FROM emp;
SELECT count(*), count(1), count(DISTINCT dept_id), sum(salary), max(id) + 1 FROM emp;

-- An alias can be used further along the same list. A column of that name wins.
SELECT id + 1 AS a, a * 2 AS b, a + b AS c FROM emp;
SELECT id + 100 AS id, id + 1 AS next FROM emp;
SELECT dept_id, sum(salary) AS total, total * 2 AS twice FROM emp GROUP BY dept_id;
SELECT named_struct('x', id) AS s, s.x + 1 AS y FROM emp;

SELECT * FROM range(4);
SELECT * FROM range(2, 11, 3);
SELECT * FROM range(5, 0, -2);
SELECT * FROM range(0);
SELECT n * n AS square FROM range(1, 6, 1, 4) AS t(n);
SELECT * FROM range(9223372036854775805, 9223372036854775807);
SELECT count(*) AS n FROM emp TABLESAMPLE (3 ROWS);
SELECT count(*) AS n FROM emp TABLESAMPLE (100 PERCENT);
SELECT /*+ REPARTITION(3) */ k FROM l;
SELECT /*+ REPARTITION(2, k), COALESCE(1) */ k FROM l;
SELECT /*+ NO_SUCH_HINT(l) */ k FROM l;
