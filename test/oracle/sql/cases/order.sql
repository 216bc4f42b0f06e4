SELECT k FROM l ORDER BY k;
SELECT k FROM l ORDER BY k DESC;
SELECT * FROM l ORDER BY k NULLS LAST, v DESC NULLS FIRST;
SELECT name, salary FROM emp ORDER BY 2 DESC, 1;
SELECT name FROM emp ORDER BY salary, id DESC;
SELECT name FROM emp e ORDER BY e.id % 3, -e.id;
SELECT -id AS id FROM emp ORDER BY id;
SELECT -id AS id FROM emp ORDER BY emp.id;
SELECT id AS n FROM emp ORDER BY n % 2, id;
SELECT v, k FROM l ORDER BY ALL;
SELECT v, k FROM l ORDER BY ALL DESC NULLS FIRST;
SELECT id FROM emp ORDER BY 'x', NULL, 1 + 1, id DESC;
SELECT id FROM emp ORDER BY CASE WHEN active THEN 0 ELSE 1 END, name;
SELECT dept_id FROM emp GROUP BY dept_id ORDER BY count(*) DESC, max(salary);
SELECT dept_id, sum(salary) FROM emp GROUP BY dept_id ORDER BY sum(salary) DESC;
SELECT count(*) AS n FROM emp GROUP BY dept_id ORDER BY dept_id;
-- differs: ORDER BY an expression
SELECT id FROM emp ORDER BY row_number() OVER (ORDER BY hired DESC, id);

-- Each type's order.
SELECT id FROM atoms ORDER BY flag, id;
SELECT big FROM atoms ORDER BY big;
SELECT d FROM atoms ORDER BY d;
SELECT f FROM atoms ORDER BY f DESC;
SELECT dec FROM atoms ORDER BY dec;
SELECT bin FROM atoms ORDER BY bin;
SELECT day, ts FROM atoms ORDER BY ts DESC;
SELECT x FROM VALUES 'b', 'B', '', ' ', 'a', 'ab', 'é', '😀', '\uFFFD', '10', '9', 'abcdefghij', 'abcdefghi', NULL AS t(x) ORDER BY x;
SELECT x, y FROM VALUES (0D, 1), (-0D, 2), (0D, 3) AS t(x, y) ORDER BY x, y;
SELECT nums FROM nested ORDER BY nums;
SELECT st FROM nested ORDER BY st DESC;

SELECT id FROM emp ORDER BY id LIMIT 3;
SELECT id FROM emp ORDER BY id DESC LIMIT 100;
SELECT id FROM emp ORDER BY id LIMIT 0;
SELECT id FROM emp ORDER BY id LIMIT ALL;
SELECT id FROM emp ORDER BY id LIMIT 1 + 1;
SELECT id FROM emp ORDER BY id LIMIT 3 OFFSET 2;
SELECT id FROM emp ORDER BY id OFFSET 7;
SELECT id FROM emp ORDER BY id LIMIT 3 OFFSET 20;
SELECT count(*) AS n FROM (SELECT * FROM emp LIMIT 4);
SELECT count(*) AS n FROM (SELECT * FROM emp OFFSET 4);
SELECT count(*) AS n FROM (SELECT * FROM l LEFT JOIN r USING (k) LIMIT 10);
SELECT count(*) AS n FROM (SELECT k FROM l UNION ALL SELECT k FROM r LIMIT 9);
SELECT * FROM (SELECT id FROM emp ORDER BY id LIMIT 5) WHERE id > 3;
SELECT * FROM (SELECT id FROM emp ORDER BY id LIMIT 5 OFFSET 1) ORDER BY id DESC LIMIT 2 OFFSET 1;
SELECT k FROM l SORT BY v;
SELECT k FROM l DISTRIBUTE BY k SORT BY v DESC;
SELECT k FROM l CLUSTER BY k;

SELECT id FROM emp ORDER BY 2;
SELECT id FROM emp ORDER BY 0;
SELECT id FROM nested ORDER BY m;
-- differs: ORDER BY a name that two columns have
SELECT id AS x, name AS x FROM emp ORDER BY x;
SELECT dept_id FROM emp GROUP BY dept_id ORDER BY salary;
SELECT id FROM emp LIMIT -1;
SELECT id FROM emp LIMIT id;
SELECT id FROM emp LIMIT 1.5;
SELECT id FROM emp LIMIT NULL;
SELECT id FROM emp OFFSET -1;
