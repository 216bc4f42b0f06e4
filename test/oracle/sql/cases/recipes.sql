-- Whole tasks as people write them, each mixing several features.

-- Shares, running totals and changes over groups.
SELECT region, sum(qty), round(100.0 * sum(qty) / sum(sum(qty)) OVER (), 1) pct FROM sales GROUP BY 1;
SELECT yr, sum(qty * price) rev, sum(qty * price) / lag(sum(qty * price)) OVER (ORDER BY yr) - 1 growth FROM sales GROUP BY yr;
SELECT region, product, sum(qty) q, grouping(region) + grouping(product) lvl, rank() OVER (PARTITION BY grouping(region) + grouping(product), CASE WHEN grouping(product) = 0 THEN region END ORDER BY sum(qty) DESC) rk FROM sales GROUP BY ROLLUP (region, product);
SELECT coalesce(region, 'all') region, count(DISTINCT product), count(DISTINCT yr), avg(price) FROM sales GROUP BY CUBE (region) HAVING count(*) > 1;
SELECT coalesce(region, 'none') AS region, sum(qty) AS qty FROM sales GROUP BY region HAVING qty > 5 ORDER BY qty, region;
SELECT upper(name) AS name, count(*) n FROM emp GROUP BY name ORDER BY name, n;
SELECT year(hired) y, count(*) FILTER (WHERE active) / count(*) share, bool_or(bonus > 0) FROM emp GROUP BY y ORDER BY y NULLS LAST;
SELECT CASE WHEN salary < 3000 THEN 'low' WHEN salary < 6000 THEN 'mid' ELSE 'high' END band, count(1), max_by(name, id) FROM emp GROUP BY band;
SELECT floor(salary / 1000) * 1000 bucket, repeat('*', CAST(count(*) AS INT)) bar FROM emp GROUP BY floor(salary / 1000) ORDER BY 1;
SELECT floor(salary / 1000) * 1000 + 1, count(*) FROM emp GROUP BY floor(salary / 1000) * 1000;
SELECT 1 + id + dept_id x, count(*) FROM emp GROUP BY id + dept_id;
SELECT dept_id + id x, count(*) FROM emp GROUP BY id + dept_id;
SELECT id, (salary - avg(salary) OVER ()) / stddev(salary) OVER () z FROM emp;
SELECT id, (salary - min(salary) OVER w) / nullif(max(salary) OVER w - min(salary) OVER w, 0) scaled FROM emp WINDOW w AS (PARTITION BY dept_id);

-- Runs, sessions and gaps.
SELECT active, min(id), max(id), count(*) FROM (SELECT *, id - row_number() OVER (PARTITION BY active ORDER BY id) run FROM emp) GROUP BY active, run;
WITH g AS (SELECT id, hired, datediff(hired, lag(hired) OVER (ORDER BY hired, id)) > 365 gap FROM emp) SELECT id, sum(int(coalesce(gap, true))) OVER (ORDER BY hired, id) s FROM g;
SELECT id, last(bonus, true) OVER (ORDER BY id) filled, first_value(salary) IGNORE NULLS OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) nxt FROM emp;
SELECT m, count(id) FROM (SELECT explode(sequence(DATE'2022-09-01', DATE'2022-12-01', INTERVAL 1 MONTH)) m) LEFT JOIN emp ON trunc(hired, 'MM') = m GROUP BY m ORDER BY m;
SELECT id, count(*) OVER (ORDER BY hired RANGE BETWEEN INTERVAL 500 DAYS PRECEDING AND CURRENT ROW) n FROM emp;
SELECT id, avg(salary) OVER (ORDER BY CAST(CAST(hired AS TIMESTAMP) AS LONG) RANGE BETWEEN 400 * 86400 PRECEDING AND CURRENT ROW) a FROM emp;
SELECT id, size(collect_set(dept_id) OVER (ORDER BY id)) seen FROM emp;
SELECT a.id + 1 gap FROM emp a WHERE NOT EXISTS (SELECT * FROM emp b WHERE b.id = a.id + 1);

-- Text.
SELECT word, count(*) n FROM dept LATERAL VIEW explode(split(lower(concat_ws(' ', title, city)), '\\s+')) t AS word GROUP BY word ORDER BY n DESC, word LIMIT 3;
SELECT explode(split(title, '')) c, count(*) FROM dept WHERE dept_id = 10 GROUP BY title;
SELECT dept_id, concat_ws(', ', sort_array(collect_list(name))) names FROM emp GROUP BY dept_id;
SELECT dept_id, transform(array_sort(collect_list(struct(salary, name))), x -> x.name) names FROM emp GROUP BY dept_id;
SELECT dept_id, max(struct(salary, id)).id best FROM emp GROUP BY dept_id;
SELECT dept_id, map_from_entries(sort_array(collect_list(struct(id, name)))) m FROM emp GROUP BY dept_id;
SELECT name || ' (' || id || ', ' || salary || ', ' || hired || ', ' || active || ')' line FROM emp;
SELECT str_to_map('a=1&b=2', '&', '=')['b'] + id x, split('a.b', '\\.')[1], substring_index('a/b/c', '/', -1) FROM emp WHERE id = 1;
WITH t AS (SELECT dept_id doc, explode(split(lower(title), '')) term FROM dept WHERE dept_id > 0), tf AS (SELECT doc, term, count(*) tf FROM t GROUP BY ALL) SELECT doc, term, tf * ln((SELECT count(DISTINCT doc) FROM t) / count(*) OVER (PARTITION BY term)) w FROM tf WHERE term IN ('a', 's');

-- Nested data.
SELECT j.a, e.b FROM (SELECT from_json('{"a": 1, "c": [{"b": "x"}, {"b": "y"}]}', 'a INT, c ARRAY<STRUCT<b: STRING>>') j) LATERAL VIEW explode(j.c) AS e;
SELECT id, st.*, items.v, items[0].k FROM nested WHERE id = 1;
SELECT id, z.* FROM nested LATERAL VIEW inline(arrays_zip(nums, words)) z WHERE id < 3;
SELECT id, aggregate(zip_with(nums, reverse(nums), (a, b) -> a * b), 0D, (s, x) -> s + x, s -> sqrt(s)) FROM nested WHERE id < 4;
SELECT st.x, count(*) FROM nested GROUP BY st.x ORDER BY st.x;
SELECT key, sum(value) FROM (SELECT explode(m) FROM nested) GROUP BY key;
SELECT e.name, n.id FROM emp e JOIN nested n ON array_contains(n.nums, e.id);
SELECT to_json(struct(*)) FROM emp WHERE id IN (1, 5);
SELECT hash(*), md5(concat_ws('|', *)) FROM dept;
SELECT id, filter(nums, x -> x > (SELECT min(id) FROM emp)) FROM nested;

-- Comparing and reshaping tables.
SELECT k, CASE WHEN l.k IS NULL THEN 'new' WHEN r.k IS NULL THEN 'gone' WHEN v <=> w THEN 'same' ELSE 'changed' END FROM l FULL JOIN r USING (k);
(SELECT *, 'left' side FROM (TABLE l EXCEPT ALL TABLE r)) UNION ALL (SELECT *, 'right' FROM (TABLE r EXCEPT ALL TABLE l)) ORDER BY side, k, v;
SELECT a.product, b.product, count(DISTINCT a.region) FROM sales a, sales b WHERE a.region = b.region AND a.product < b.product GROUP BY 1, 2;
SELECT e.name, b.name boss, bb.name top FROM emp e LEFT JOIN emp b ON e.boss = b.id LEFT JOIN emp bb ON b.boss = bb.id;
SELECT max(salary) FROM emp WHERE salary < (SELECT max(salary) FROM emp);
SELECT title, (SELECT name FROM emp e WHERE e.dept_id = d.dept_id ORDER BY salary DESC, id LIMIT 1) top FROM dept d;
SELECT region FROM sales GROUP BY region HAVING sum(qty) > (SELECT avg(q) FROM (SELECT sum(qty) q FROM sales GROUP BY region));
SELECT name FROM emp WHERE (dept_id, salary) IN (SELECT dept_id, max(salary) FROM emp GROUP BY 1);
SELECT name FROM emp WHERE salary > ALL (SELECT salary FROM emp WHERE dept_id = 10);
SELECT region, stack(2, 'qty', double(qty), 'price', double(price)) AS (what, amount) FROM sales WHERE yr = 2025;
SELECT region, coalesce(`2023`, 0) + coalesce(`2024`, 0) both FROM (SELECT region, yr, qty FROM sales) PIVOT (sum(qty) FOR yr IN (2023, 2024));
SELECT count(*) - count(name) nameless, sum(CAST(salary IS NULL AS INT)), count(DISTINCT dept_id, boss), count_if(isnan(bonus)) FROM emp;
SELECT DISTINCT dept_id, first(name) OVER (PARTITION BY dept_id ORDER BY id) FROM emp ORDER BY dept_id;
SELECT * FROM (SELECT * FROM emp ORDER BY id DESC LIMIT 3) ORDER BY id;
FROM emp SELECT dept_id, count(*) WHERE id > 2 GROUP BY dept_id;

-- Dates.
SELECT date_format(hired, 'yyyy-MM') m, date_format(hired, 'EEE') d, concat('Q', quarter(hired)), floor(months_between(DATE'2025-01-01', hired) / 12) yrs FROM emp;
SELECT id FROM emp WHERE hired BETWEEN '2020-01-01' AND '2022-10-30' AND hired > date_sub('2021-01-01', 400);
SELECT to_date(CAST(20240200 + id AS STRING), 'yyyyMMdd'), from_unixtime(1700000000 + id, 'HH:mm'), hired + INTERVAL '1' YEAR - 1 FROM emp WHERE id < 3;
SELECT max(hired) - min(hired) span, avg(datediff(hired, '2020-01-01')), percentile_approx(double(salary), array(0.25, 0.5)) FROM emp;
SELECT dept_id, extract(YEAR FROM min(hired)) || '-' || lpad(month(min(hired)), 2, '0') FROM emp GROUP BY dept_id;

-- Frames over keys that are computed, or grouped.
SELECT id, sum(salary) OVER (PARTITION BY active ORDER BY id * 2 DESC RANGE BETWEEN 4 PRECEDING AND 2 FOLLOWING) s FROM emp;
SELECT yr, sum(sum(qty)) OVER (ORDER BY count(*) + yr RANGE 1 PRECEDING) s FROM sales GROUP BY yr;
SELECT id, count(*) OVER (ORDER BY st.x RANGE 1 PRECEDING) n FROM nested;
