SELECT collect_list(name), array_agg(boss) FROM emp;
SELECT region, collect_list(qty), sort_array(collect_set(product)) FROM sales GROUP BY region;
SELECT collect_list(k), collect_set(v), listagg(v) FROM nothing;
SELECT collect_list(nums), collect_list(m), collect_list(st) FROM nested;
SELECT sort_array(collect_set(nums)), sort_array(collect_set(st)) FROM nested;
SELECT sort_array(collect_set(bin)), sort_array(collect_set(big)), sort_array(collect_set(wide)) FROM atoms;
SELECT collect_set(m) FROM nested;
SELECT sort_array(collect_list(DISTINCT k)), sort_array(array_agg(DISTINCT v)) FROM l;
SELECT collect_list(id) FILTER (WHERE active), collect_list(NULL) FROM emp;
SELECT collect_set(dept_id) FROM emp WHERE dept_id = 10;
SELECT size(collect_set(id % 1000)), size(collect_list(id)) FROM range(0, 10000, 1, 4);
SELECT collect_set(x) FROM VALUES (3), (1), (2), (10), (7) AS t(x);
SELECT size(collect_set(d)) FROM VALUES (0D), (CAST('-0' AS DOUBLE)), (CAST('NaN' AS DOUBLE)), (CAST('NaN' AS DOUBLE)) AS t(d);

SELECT mode(dept_id), mode(salary), mode(hired), mode(active) FROM emp;
SELECT mode(nums), mode(st) FROM nested;
SELECT mode(k, true), mode(v, false) FROM l;
SELECT mode() WITHIN GROUP (ORDER BY k), mode() WITHIN GROUP (ORDER BY k DESC) FROM l;
SELECT mode(x) FROM VALUES (NULL), (NULL), (1) AS t(x);

SELECT listagg(name), listagg(name, ', '), string_agg(name, NULL) FROM emp;
SELECT dept_id, string_agg(id, '-') FROM emp GROUP BY dept_id;
SELECT listagg(bin), listagg(bin, X'2C') FROM atoms;
SELECT listagg(name, ',') WITHIN GROUP (ORDER BY name DESC) FROM emp;
SELECT region, listagg(product, '|') WITHIN GROUP (ORDER BY qty DESC NULLS FIRST, yr) FROM sales GROUP BY region;
SELECT listagg(DISTINCT product, ',') WITHIN GROUP (ORDER BY product) FROM sales;
SELECT listagg(DISTINCT product, ',') WITHIN GROUP (ORDER BY yr) FROM sales;
SELECT listagg(name, name) FROM emp;
