-- Moments
SELECT stddev(salary), std(salary), stddev_samp(bonus), stddev_pop(id), variance(id), var_samp(salary), var_pop(bonus) FROM emp;
SELECT dept_id, stddev(salary), stddev_pop(salary), var_samp(id), var_pop(id) FROM emp GROUP BY dept_id;
SELECT skewness(salary), kurtosis(salary), skewness(bonus), kurtosis(bonus) FROM emp;
SELECT skewness(x), kurtosis(x), variance(x) FROM VALUES (3), (3), (3) AS t(x);
SELECT stddev(k), var_pop(k), skewness(k), kurtosis(k), corr(k, k), covar_pop(k, k), regr_count(k, k), regr_sxx(k, k) FROM nothing;
SELECT variance(x) FROM VALUES (1000000004D), (1000000007D), (1000000013D), (1000000016D) AS t(x);
SELECT var_pop(d), stddev(f) FROM atoms;
SELECT var_pop(x) FROM VALUES (1e300D) AS t(x);
SELECT skewness(id * id), kurtosis(id * id), stddev(id) FROM range(0, 10000, 1, 4);
SELECT variance(x) FROM VALUES ('1'), ('3') AS t(x);
SELECT stddev(hired) FROM emp;

-- Two columns
SELECT corr(salary, bonus), covar_pop(salary, bonus), covar_samp(salary, bonus) FROM emp;
SELECT region, covar_pop(qty, price), covar_samp(qty, price) FROM sales GROUP BY region;
SELECT corr(x, y) FROM VALUES (1, 2) AS t(x, y);
SELECT corr(x, y) FROM VALUES (1, 2), (1, 3) AS t(x, y);
SELECT regr_count(salary, bonus), regr_avgx(salary, bonus), regr_avgy(salary, bonus), regr_avgx(id, salary) FROM emp;
SELECT regr_slope(salary, bonus), regr_intercept(salary, bonus), regr_r2(salary, bonus) FROM emp;
SELECT regr_sxx(salary, bonus), regr_syy(salary, bonus), regr_sxy(salary, bonus) FROM emp;
SELECT regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x) FROM VALUES (1, 2), (3, 2) AS t(y, x);
SELECT regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x) FROM VALUES (2, 1), (2, 3) AS t(y, x);
SELECT corr(id, id % 7), regr_slope(3 * id + 1, id) FROM range(0, 10000, 1, 4);
SELECT corr(id) FROM emp;

-- Percentiles
SELECT median(salary), median(id), median(bonus) FROM emp;
SELECT dept_id, median(salary), percentile(id, 0.25) FROM emp GROUP BY dept_id;
SELECT percentile(salary, 0), percentile(salary, 1), percentile(salary, 0.9D), percentile(salary, array(0.1, 0.5, 0.75)) FROM emp;
SELECT percentile(price, 0.5, qty), percentile(yr, array(0.3, 0.99), qty) FROM sales;
SELECT percentile(x, 0.5, n) FROM VALUES (1, 0), (2, 0) AS t(x, n);
SELECT percentile(x, 0.5, n) FROM VALUES (1, -1) AS t(x, n);
SELECT percentile(k, 0.5), percentile(k, array(0.5)), median(k), percentile_approx(k, 0.5), mode(k) FROM nothing;
SELECT percentile(DISTINCT k, 0.5), median(DISTINCT k) FROM r;
SELECT median(d), percentile(d, array(0, 0.1, 1)) FROM atoms;
SELECT median(x), percentile(x, 0.25) FROM VALUES (INTERVAL 1 DAY), (INTERVAL 2 DAY) AS t(x);
SELECT median(x), percentile(x, 0.25) FROM VALUES (INTERVAL 1 MONTH), (INTERVAL 4 MONTH) AS t(x);
SELECT percentile(id, 1.5) FROM emp;
SELECT percentile(id, bonus) FROM emp;
SELECT percentile(id, NULL) FROM emp;
SELECT median(active) FROM emp;
SELECT percentile_cont(0.3) WITHIN GROUP (ORDER BY salary), percentile_disc(0.3) WITHIN GROUP (ORDER BY salary) FROM emp;
SELECT percentile_cont(0.3) WITHIN GROUP (ORDER BY id DESC), percentile_disc(0.25) WITHIN GROUP (ORDER BY salary DESC) FROM emp;
SELECT region, percentile_disc(0.5) WITHIN GROUP (ORDER BY qty), percentile_disc(0) WITHIN GROUP (ORDER BY qty) FROM sales GROUP BY region;
SELECT percentile_cont(0.3) FROM emp;
SELECT sum(id) WITHIN GROUP (ORDER BY id) FROM emp;

-- Approximations
SELECT CAST(percentile_approx(salary, 0.5) AS DECIMAL(9, 3)), approx_percentile(id, 0.25), percentile_approx(bonus, array(0, 0.3, 1)) FROM emp;
SELECT dept_id, percentile_approx(id, 0.5), percentile_approx(hired, 0.5, 100) FROM emp GROUP BY dept_id;
SELECT percentile_approx(tiny, 0.5), percentile_approx(big, 0.5), percentile_approx(f, 0.5), percentile_approx(ts, 0.5) FROM atoms;
SELECT percentile_approx(x, 0.5) FROM VALUES ('1'), ('2'), ('30') AS t(x);
SELECT percentile_approx(id, array(0.01, 0.25, 0.5, 0.999)) FROM range(0, 3000, 1, 3);
SELECT percentile_approx(id * 7919 % 100003, array(0.1, 0.5, 0.9), 100) FROM range(0, 100003, 1, 1);
SELECT percentile_approx(id, 0.5, 0) FROM emp;
SELECT percentile_approx(id, -0.1) FROM emp;
SELECT approx_count_distinct(name), approx_count_distinct(salary), approx_count_distinct(hired, 0.01) FROM emp;
SELECT region, approx_count_distinct(product) FROM sales GROUP BY region;
SELECT approx_count_distinct(k) FROM nothing;
SELECT approx_count_distinct(nums), approx_count_distinct(st) FROM nested;
SELECT approx_count_distinct(id), approx_count_distinct(CAST(id AS STRING)), approx_count_distinct(id / 2) FROM range(0, 300, 1, 3);
SELECT approx_count_distinct(id), approx_count_distinct(CAST(id AS INT), 0.02) FROM range(0, 50000, 1, 3);
-- differs: `approx_count_distinct`
SELECT approx_count_distinct(id) FROM range(0, 1000, 1, 3);
SELECT approx_count_distinct(id, 0.5) FROM emp;
