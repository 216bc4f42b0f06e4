-- Every type, on keys that repeat, are null, or are on one side only.
SELECT * FROM l JOIN r ON l.k = r.k;
SELECT * FROM l LEFT JOIN r ON l.k = r.k;
SELECT * FROM l RIGHT OUTER JOIN r ON l.k = r.k;
SELECT * FROM l FULL OUTER JOIN r ON l.k = r.k;
SELECT * FROM l LEFT SEMI JOIN r ON l.k = r.k;
SELECT * FROM l LEFT ANTI JOIN r ON l.k = r.k;
SELECT l.k, r.k FROM l CROSS JOIN r;
SELECT * FROM l, r WHERE l.k = r.k AND v = w;
SELECT * FROM l CROSS JOIN r ON l.k = r.k;
SELECT count(*) AS n FROM l JOIN r;
SELECT * FROM l INNER JOIN r ON l.k <=> r.k AND v <=> w;
SELECT * FROM l FULL JOIN r ON l.k <=> r.k AND v = w;
SELECT * FROM l ANTI JOIN r ON l.k <=> r.k;

-- A key and a further condition.
SELECT * FROM l JOIN r ON l.k = r.k AND v < w;
SELECT * FROM l LEFT JOIN r ON l.k = r.k AND v < w;
SELECT * FROM l RIGHT JOIN r ON l.k = r.k AND v < w;
SELECT * FROM l FULL JOIN r ON l.k = r.k AND v < w;
SELECT * FROM l SEMI JOIN r ON l.k = r.k AND v <> w;
SELECT * FROM l ANTI JOIN r ON l.k = r.k AND v <> w;

-- No key.
SELECT * FROM l JOIN r ON l.k > r.k + 1;
SELECT * FROM l LEFT JOIN r ON l.k > r.k + 1;
SELECT * FROM l RIGHT JOIN r ON l.k > r.k + 1;
SELECT * FROM l FULL JOIN r ON l.k > r.k + 1;
SELECT * FROM l SEMI JOIN r ON l.k > r.k;
SELECT * FROM l ANTI JOIN r ON l.k > r.k;
SELECT * FROM l JOIN r ON l.k = r.k OR v = w;
SELECT * FROM l FULL JOIN r ON false;
SELECT * FROM l LEFT JOIN r ON NULL;
SELECT count(*) AS n FROM l LEFT JOIN r ON true;

-- A condition on one side means one thing in ON and another in WHERE.
SELECT * FROM l LEFT JOIN r ON l.k = r.k AND v = 'b';
SELECT * FROM l LEFT JOIN r ON l.k = r.k AND w = 'b';
SELECT * FROM l LEFT JOIN r ON l.k = r.k WHERE w = 'b';
SELECT * FROM l LEFT JOIN r ON l.k = r.k WHERE r.k IS NULL;
SELECT * FROM l LEFT JOIN r ON l.k = r.k WHERE coalesce(w, 'z') = 'z';
SELECT * FROM l LEFT JOIN r ON l.k = r.k WHERE w = 'a' OR v = 'e';
SELECT * FROM l RIGHT JOIN r ON l.k = r.k AND r.k = 2;
SELECT * FROM l FULL JOIN r ON l.k = r.k AND l.k = 1;
SELECT * FROM l FULL JOIN r ON l.k = r.k WHERE l.k > 1;
SELECT * FROM l FULL JOIN r ON l.k = r.k WHERE l.k > 2 OR r.k > 2;
SELECT * FROM l ANTI JOIN r ON l.k = r.k AND l.k = 1;
SELECT * FROM l JOIN r ON l.k = r.k WHERE (v = 'a' AND w = 'a') OR (v = 'c' AND w = 'x');
SELECT * FROM l LEFT JOIN (SELECT k, 1 AS one, coalesce(w, '?') AS w FROM r) t ON l.k = t.k;
SELECT l.k, one IS NULL AS lone FROM l LEFT JOIN (SELECT k, 1 AS one FROM r) t ON l.k = t.k WHERE one IS NULL;

-- An empty side.
SELECT * FROM l JOIN nothing n ON l.k = n.k;
SELECT * FROM l LEFT JOIN nothing n ON l.k = n.k;
SELECT * FROM nothing n FULL JOIN l ON l.k = n.k;
SELECT * FROM nothing n RIGHT JOIN l ON l.k > n.k;
SELECT * FROM l ANTI JOIN nothing n ON true;
SELECT * FROM l CROSS JOIN nothing;

-- Keys of other types.
SELECT a.id, b.id FROM atoms a JOIN atoms b ON a.d = b.d AND a.f = b.f;
SELECT a.id, b.id FROM atoms a JOIN atoms b ON a.wide = b.wide AND a.bin = b.bin AND a.ts = b.ts AND a.flag = b.flag AND a.big = b.big;
SELECT a.id, b.id FROM atoms a JOIN atoms b ON a.tiny = b.big;
SELECT a.id, b.id FROM atoms a JOIN atoms b ON a.day = b.ts;
SELECT a.id, b.id FROM nested a JOIN nested b ON a.nums = b.nums AND a.st = b.st;
SELECT * FROM VALUES 0D AS a(x) JOIN VALUES -0D AS b(y) ON x = y;
SELECT * FROM l JOIN VALUES '01', '2' AS t(s) ON k = s;
SELECT * FROM l JOIN r ON l.k + 1 = r.k * 2;

-- More than two tables.
SELECT e.name, b.name AS boss, d.title FROM emp e LEFT JOIN emp b ON e.boss = b.id LEFT JOIN dept d ON b.dept_id = d.dept_id;
SELECT e.name, title, v FROM dept d, l, emp e WHERE e.dept_id = d.dept_id AND l.k = e.id;
SELECT * FROM l LEFT JOIN r ON l.k = r.k JOIN dept ON r.k * 10 = dept_id;
SELECT * FROM l LEFT JOIN (r JOIN dept ON r.k * 10 = dept_id) ON l.k = r.k;
SELECT * FROM l FULL JOIN r ON l.k = r.k FULL JOIN dept ON r.k * 10 = dept_id;
SELECT l.k, count(*) AS n FROM l FULL JOIN r ON l.k = r.k GROUP BY l.k;
SELECT r.k, count(*) AS n FROM l LEFT JOIN r ON l.k = r.k GROUP BY r.k;
SELECT title, n FROM dept JOIN (SELECT dept_id AS d, count(*) AS n FROM emp GROUP BY dept_id) ON d = dept_id;

-- A hint changes the strategy and never the rows.
SELECT /*+ BROADCAST(l) */ * FROM l LEFT JOIN r ON l.k = r.k;
SELECT /*+ BROADCAST(r) */ * FROM l FULL JOIN r ON l.k = r.k;
SELECT /*+ MERGE(l) */ * FROM l JOIN r ON l.k = r.k AND v <= w;
SELECT /*+ MERGE(l) */ * FROM l ANTI JOIN r ON l.k = r.k AND v < w;
SELECT /*+ SHUFFLE_HASH(l) */ * FROM l LEFT JOIN r ON l.k = r.k AND v < w;
SELECT /*+ SHUFFLE_HASH(r) */ * FROM l FULL JOIN r ON l.k = r.k AND v < w;
SELECT /*+ SHUFFLE_REPLICATE_NL(r) */ * FROM l JOIN r ON l.k = r.k;
