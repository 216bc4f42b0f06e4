-- NaN, signed zeros, single rows and the ends of each type.
SELECT g, sum(x), avg(x), min(x), max(x), stddev(x), var_pop(x), median(x), percentile(x, 0.25), skewness(x), kurtosis(x), count(DISTINCT x) FROM VALUES (1, double('NaN')), (1, 1D), (2, double('Infinity')), (2, 1D), (3, double('Infinity')), (3, double('-Infinity')), (4, double('-0')), (5, 1e308D), (5, 1e308D), (6, NULL), (7, 2D), (7, 2D), (8, double('-Infinity')), (8, 1D) t(g, x) GROUP BY g;
SELECT size(collect_set(x)), count(DISTINCT x), approx_count_distinct(x) FROM VALUES (double('NaN')), (double('NaN')), (0D), (double('-0')) t(x);
SELECT g, corr(x, y), covar_samp(x, y), covar_pop(x, y), regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x), regr_sxx(y, x) FROM VALUES (1, 1D, 2D), (2, 1D, NULL), (3, 1D, 2D), (3, 2D, 5D), (3, NULL, 9D), (4, double('NaN'), 1D), (4, 1D, 2D) t(g, x, y) GROUP BY g;
SELECT corr(x, y) FROM VALUES (1, 1), (1, 2) t(x, y);
SELECT g, regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x) FROM VALUES (1, 1, 1), (1, 1, 2), (2, 1, 3), (2, 2, 3) t(g, x, y) GROUP BY g;
SELECT stddev(x), variance(x), avg(x) FROM VALUES (1000000001D), (1000000002D), (1000000003D) t(x);
SELECT avg(big), avg(i), sum(i), sum(tiny), avg(dec), sum(wide), avg(wide), median(dec), median(i), stddev(dec), percentile_approx(dec, 0.5), median(tiny), min(bin), max(s), min(flag) FROM atoms WHERE id <> 6;
SELECT sum(x), avg(x), sum(DISTINCT x), median(x), percentile_approx(x, 0.5), stddev(x) FROM VALUES (0.1F), (0.2F), (0.1F), (16777216F) t(x);
SELECT avg(x), sum(x) / count(x), round(avg(x), 2) FROM VALUES (0.01), (0.01), (-0.04) t(x);
SELECT avg(x) FROM VALUES (CAST(1 AS DECIMAL(38, 0))), (CAST(1 AS DECIMAL(38, 0))), (CAST(0 AS DECIMAL(38, 0))) t(x);
SELECT avg(x) FROM VALUES (CAST(1 AS DECIMAL(38, 18))), (CAST(1 AS DECIMAL(38, 18))), (CAST(0 AS DECIMAL(38, 18))) t(x);
SELECT avg(x) FROM VALUES (CAST(1 AS DECIMAL(30, 10))), (CAST(1 AS DECIMAL(30, 10))), (CAST(0 AS DECIMAL(30, 10))) t(x);
-- differs: A sum that overflows only on the way
SELECT sum(x) FROM VALUES (9223372036854775807L), (1L), (-2L) t(x);
SELECT percentile(x, array(0, 0.1, 0.33, 1)), percentile_disc(0.3) WITHIN GROUP (ORDER BY x), percentile_disc(0.7) WITHIN GROUP (ORDER BY x DESC), percentile_cont(0.1) WITHIN GROUP (ORDER BY x DESC), percentile_approx(x, array(0, 0.1, 0.3, 0.35, 0.5, 0.7, 1)) FROM (SELECT id * id AS x FROM range(10));
SELECT max_by(v, k), min_by(v, k), max_by(k, v), first(v, true), bool_or(k > 9), count_if(v IS NULL), count(k, v), count(DISTINCT k, v) FROM VALUES (double('NaN'), NULL), (1D, 'a'), (NULL, 'z') t(k, v);
SELECT min(nums), max(nums), min(st), max(items), count(DISTINCT nums), size(collect_set(grid)), mode(nums) FROM nested;
SELECT sum(s), avg(s), max(s), stddev(s), median(s) FROM VALUES ('10'), (' 9 '), ('1e1') t(s);
SELECT bit_and(tiny), bit_or(big), bit_xor(i), bit_xor(DISTINCT small) FROM atoms;
-- differs: NaN in `percentile_approx`
SELECT percentile_approx(x, 0.5), count(DISTINCT x) FROM VALUES (double('NaN')), (1D) t(x);
SELECT g, percentile_approx(x, 0.5) FROM VALUES (1, double('NaN')), (2, double('Infinity')), (2, 1D), (3, double('Infinity')), (3, double('-Infinity')), (4, double('-0')), (6, NULL) t(g, x) GROUP BY g;
SELECT sum(ts), avg(ts), timestamp(avg(ts)) FROM atoms WHERE id IN (1, 4);
-- refused
SELECT max_by(id, salary, 2) FROM emp;
-- differs: DECIMALs in the array of `percentile_approx`
SELECT percentile_approx(salary, array(0.25, 0.75), 10) FROM emp;
