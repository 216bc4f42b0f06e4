-- Names.
SELECT nmae FROM emp;
SELECT x;
SELECT * FROM epm;
SELECT e.id FROM emp;
SELECT emp.id FROM emp e;
SELECT e.* FROM emp;
SELECT *;
SELECT k FROM l, r;
SELECT l.k FROM l, l;
SELECT x FROM (SELECT 1 AS x, 2 AS X);
SELECT v FROM (SELECT k FROM l);
SELECT id AS n FROM emp WHERE n > 1;
SELECT b + 1 AS a, 1 AS b;
SELECT 1 AS a, 2 AS a, a + 1;
SELECT w FROM l SEMI JOIN r ON l.k = r.k;
SELECT * FROM l JOIN r ON l.k = dept.dept_id JOIN dept;
SELECT * FROM l AS t(a);
SELECT * EXCEPT (nope) FROM l;

-- Calls.
SELECT uper(name) FROM emp;
SELECT * FROM no_such_function(1);
SELECT abs(1, 2);
SELECT abs(hired) FROM emp;
SELECT sum(active) FROM emp;
SELECT abs(DISTINCT id) FROM emp;
SELECT abs(id) FILTER (WHERE id > 1) FROM emp;
SELECT abs(id) OVER () FROM emp;
SELECT row_number() FROM emp;
SELECT id FROM emp WHERE row_number() OVER (ORDER BY id) = 1;
SELECT sum(id) OVER w FROM emp;
SELECT abs(x -> x);
SELECT * FROM l JOIN r ON l.k;
SELECT * FROM l JOIN r ON count(*) > 1;
SELECT k FROM l GROUP BY k HAVING sum(k);
SELECT * + 1 FROM l;
SELECT :name;

-- Syntax.
SELEC 1;
SELECT 1 +;
SELECT (1;
SELECT * FROM emp WHERE;
SELECT id FROM emp ORDER id;
SELECT id FROM emp LIMIT 1 WHERE id = 1;
SELECT CASE WHEN true THEN 1;
SELECT id FROM emp WHERE id IN ();
SELECT 1 a b;
