-- EXISTS and IN.
SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k);
SELECT * FROM l WHERE NOT EXISTS (SELECT 1 FROM r WHERE r.k = l.k);
SELECT * FROM l WHERE EXISTS (SELECT * FROM r WHERE r.k = l.k AND w <> v);
SELECT * FROM l WHERE NOT EXISTS (SELECT 1 FROM r WHERE r.k > l.k);
SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k <=> l.k AND w <=> v);
SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k OR w = v);
SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE v = 'a');
SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k + 1) OR NOT EXISTS (SELECT 1 FROM r WHERE w = v);
SELECT k, EXISTS (SELECT 1 FROM r WHERE r.k = l.k) AS found FROM l;
SELECT k, CASE WHEN EXISTS (SELECT 1 FROM r WHERE w = v) THEN 'yes' ELSE 'no' END AS found FROM l;
SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k GROUP BY w HAVING count(*) > 1);
SELECT * FROM l WHERE EXISTS (SELECT count(*) FROM r WHERE r.k = l.k);
SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k LIMIT 1);
SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r JOIN emp ON id = r.k WHERE r.k = l.k AND active);
SELECT * FROM l a WHERE EXISTS (SELECT 1 FROM l WHERE l.k = a.k AND l.v > a.v);
SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k AND EXISTS (SELECT 1 FROM emp WHERE boss = r.k));
SELECT * FROM l WHERE v IN (SELECT w FROM r WHERE r.k = l.k);
SELECT * FROM l WHERE v NOT IN (SELECT w FROM r WHERE r.k = l.k);
SELECT id FROM emp e WHERE salary IN (SELECT max(salary) FROM emp WHERE dept_id = e.dept_id);
SELECT * FROM l WHERE 0 IN (SELECT count(*) FROM r WHERE r.k = l.k);
SELECT * FROM l LEFT JOIN r ON l.k = r.k AND EXISTS (SELECT 1 FROM emp WHERE boss = r.k);
SELECT dept_id FROM emp GROUP BY dept_id HAVING EXISTS (SELECT 1 FROM dept d WHERE d.dept_id = emp.dept_id);

-- Scalar. A row without matches counts 0, and not null.
SELECT id FROM emp e WHERE salary > (SELECT avg(salary) FROM emp WHERE dept_id = e.dept_id);
SELECT k, (SELECT max(w) FROM r WHERE r.k = l.k) AS most FROM l;
SELECT k, (SELECT count(*) FROM r WHERE r.k = l.k) AS n FROM l;
SELECT * FROM l WHERE (SELECT count(*) FROM r WHERE r.k = l.k) = 0;
SELECT k, (SELECT count(w) + 1 FROM r WHERE r.k = l.k) AS a, (SELECT coalesce(sum(k), -1) FROM r WHERE r.k = l.k) AS b FROM l;
SELECT k, (SELECT count(*) FROM r WHERE r.k = l.k HAVING count(*) < 2) AS n FROM l;
SELECT k, (SELECT count(*) FROM r WHERE r.k = l.k GROUP BY r.k) AS n FROM l;
SELECT k, (SELECT nullif(count(*), 1) FROM r WHERE r.k = l.k) AS n FROM l;
SELECT k, (SELECT count(*) FROM r WHERE r.k < l.k) AS n FROM l;
SELECT k, (SELECT count(*) FROM r WHERE r.k <=> l.k) AS n FROM l;
SELECT k, (SELECT count(*) FROM r WHERE r.k = l.k OR l.k IS NULL) AS n FROM l;
SELECT k, (SELECT sum(r.k) FROM r WHERE r.k % 2 = l.k % 2) AS total FROM l;
-- differs: An outer column anywhere in a subquery
SELECT k, (SELECT max(r.k) + l.k FROM r) AS x FROM l;
SELECT k, (SELECT l.k + 1) AS next FROM l;
SELECT name, (SELECT title FROM dept d WHERE d.dept_id = e.dept_id) AS title FROM emp e;
SELECT title, (SELECT name FROM emp e WHERE e.dept_id = d.dept_id ORDER BY salary DESC, id LIMIT 1) AS top FROM dept d;
-- differs: A correlated subquery beside GROUP BY
SELECT dept_id, (SELECT max(title) FROM dept d WHERE d.dept_id = e.dept_id) AS title, count(*) AS n FROM emp e GROUP BY dept_id;
SELECT sum((SELECT count(*) FROM r WHERE r.k = l.k)) AS pairs FROM l;
SELECT k, (SELECT count(*) FROM (SELECT k FROM r WHERE r.k = l.k UNION ALL SELECT id FROM emp WHERE boss = l.k)) AS n FROM l;
SELECT k, (SELECT w FROM r WHERE r.k = l.k) FROM l;
-- differs: An outer column anywhere in a subquery
SELECT k, (SELECT sum(r.k + l.k) FROM r) FROM l;
SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.nope);

-- Lateral.
SELECT * FROM l, LATERAL (SELECT k + 1 AS next);
SELECT * FROM l, LATERAL (SELECT w FROM r WHERE r.k = l.k) t;
SELECT * FROM l LEFT JOIN LATERAL (SELECT w FROM r WHERE r.k = l.k) t ON w <> v;
SELECT * FROM l JOIN LATERAL (SELECT count(*) AS n, max(w) AS most FROM r WHERE r.k = l.k) t;
SELECT * FROM l, LATERAL (SELECT w, count(*) AS n FROM r WHERE r.k >= l.k GROUP BY w);
SELECT title, name FROM dept d, LATERAL (SELECT name FROM emp e WHERE e.dept_id = d.dept_id ORDER BY id DESC LIMIT 2);
SELECT * FROM l, LATERAL (SELECT k * 2 AS a), LATERAL (SELECT a + 1 AS b);
SELECT * FROM l, LATERAL (SELECT DISTINCT r.k + l.k AS total FROM r WHERE r.k < 3);
SELECT * FROM l, (SELECT w FROM r WHERE r.k = l.k);
SELECT * FROM l RIGHT JOIN LATERAL (SELECT l.k AS x) ON true;
