-- Halves, NaN, signed zeros and the ends of each type. All on columns.
SELECT round(x), round(x, 1), round(x, 2), round(x, -1), bround(x), bround(x, 2), bround(x, -1), rint(x) FROM VALUES (0.5D), (-0.5D), (2.5D), (1.005D), (2.675D), (-0.04D), (0.49999999999999994D), (25D), (-35D), (1e15D + 0.5D), (4503599627370497D), (1e300D), (5e-324D), (0.285D), (1.45D), (double('-0')), (double('NaN')), (double('Infinity')), (NULL) t(x);
SELECT string(round(x, 15)), string(round(x, 17)), string(round(x, 30)), string(round(x, -300)), string(round(x, 8)) FROM VALUES (0.1D + 0.2D), (1D / 3), (123456789.123456785D), (1.7976931348623157e308D), (5e-9D) t(x);
SELECT round(x, 1), round(x, 2), bround(x, 1), bround(x, 2), round(x), round(x, -2) FROM VALUES (0.15F), (0.25F), (0.35F), (1.005F), (2.675F), (1.45F), (16777216F), (-0.01F) t(x);
SELECT round(dec), round(dec, 1), round(dec, 5), round(dec, -3), bround(dec, 1), round(wide, 2), round(wide, -23), floor(dec), ceil(dec), floor(wide), ceil(wide, 3), floor(dec, -1), ceil(dec, 4) FROM atoms;
SELECT round(x, -1), bround(x, -1), round(x, 2), round(x, -12), floor(x, -1), ceil(x, -2), floor(x) FROM VALUES (15), (25), (-25), (-1), (2000000000) t(x);
SELECT round(tiny, -1) FROM atoms;
SELECT round(i, -1) FROM atoms;
SELECT round(big, -1) FROM atoms;
SELECT round(x) FROM VALUES (CAST('99999999999999999999999999999999999999' AS DECIMAL(38, 0))) t(x);
SELECT round(x, -1) FROM VALUES (CAST('99999999999999999999999999999999999999' AS DECIMAL(38, 0))) t(x);
SELECT round(s, 1), floor(s), ceil(s), abs(s), sqrt(s), sign(s), negative(s) AS n FROM VALUES ('2.25'), (' -1e1 '), ('1d'), ('NaN') t(s);
SELECT floor(x), ceil(x) FROM VALUES (-0.5D), (0.5D), (9007199254740993D), (double('NaN')), (-9.223372036854775808e18D) t(x);
SELECT floor(x), ceil(x) FROM VALUES (1e19D) t(x);
SELECT floor(x) FROM VALUES (double('-Infinity')) t(x);
SELECT floor(x, 2), ceil(x, 2), floor(float(x), 2), ceil(float(x), 1) FROM VALUES (0.29D), (1.1D), (-0.07D), (0.1D + 0.2D), (double('NaN')) t(x);
SELECT pow(x, y) FROM VALUES (1D, double('NaN')), (1D, double('Infinity')), (-1D, double('Infinity')), (double('NaN'), 0D), (-8D, 1D / 3), (0D, -1D), (double('-0'), -1D), (double('-Infinity'), 0.5D), (double('-0'), 0.5D), (2D, 1024D), (2D, -1074D) t(x, y);
SELECT string(pow(10, n)), string(pow(5, n)), string(pow(2, n)), floor(log10(pow(10, n))), floor(log2(pow(2, n))), floor(log(10, pow(10, n))), floor(cbrt(n * n * n)) FROM VALUES (3), (15), (22), (29), (-1), (-2), (-3), (-4), (-7) t(n);
-- differs: The last digit of a DOUBLE
SELECT string(pow(10, n)), string(pow(5, n)) FROM VALUES (-5) t(n);
SELECT ln(x), log10(x), log2(x), log1p(x), log(x, 8), log(2, x), sqrt(x), exp(x), sign(x), acosh(x), atanh(x), asinh(x), cot(x) FROM VALUES (0D), (double('-0')), (1D), (-1D), (1e308D), (-1e308D), (1e-20D), (double('NaN')), (double('Infinity')), (double('-Infinity')) t(x);
SELECT a % b, pmod(a, b), a div b, try_divide(a, b) FROM VALUES (7, 3), (-7, 3), (7, -3), (-7, -3), (-2147483648, -1), (-1, 2147483647), (0, -5) t(a, b);
SELECT a % b, pmod(a, b), a / b FROM VALUES (5.5D, 2D), (-5.5D, 2D), (-4D, 2D), (-1e-20D, 1D), (1D, double('Infinity')), (-1D, double('Infinity')), (double('Infinity'), 2D), (-5.5D, -2D), (0D, -2D) t(a, b);
SELECT a % b, pmod(a, b), a div b, a / b, a * b FROM VALUES (5.50, 0.3), (-5.50, 0.3), (-5.50, -0.3), (0.01, 7.0) t(a, b);
SELECT pmod(a, b) FROM VALUES (-100Y, -128Y), (-1Y, 127Y), (-127Y, -128Y) t(a, b);
-- differs: An overflow inside `date_add` or `pmod`
SELECT pmod(a, b) FROM VALUES (-9223372036854775807L, -9223372036854775808L), (-1L, 9223372036854775807L) t(a, b);
SELECT pmod(i, 0) FROM atoms;
SELECT abs(i) FROM atoms;
SELECT abs(tiny) FROM atoms;
SELECT abs(f), abs(d), abs(dec), sign(dec), sign(big), sqrt(big), sqrt(f), exp(f), degrees(tiny), isnan(f), isnan(d), isnan(i), nanvl(d, f), nanvl(f, 0), nanvl(dec, 1) FROM atoms;
SELECT greatest(f, d), least(f, d), greatest(i, big, dec), least(tiny, f), greatest(day, ts), least(s, 'b'), greatest(flag, false), least(wide, i) FROM atoms;
SELECT greatest(a, b), least(a, b), a = b, a <=> b, nullif(a, b), a IN (b), a BETWEEN b AND b FROM VALUES (0D, double('-0')), (double('-0'), 0D), (double('NaN'), double('NaN')), (double('NaN'), double('Infinity')), (NULL, double('NaN')) t(a, b);
SELECT shiftleft(x, n), shiftright(x, n), shiftrightunsigned(x, n), shiftleft(bigint(x), n), shiftright(bigint(x), n), shiftrightunsigned(bigint(x), n), bit_count(x), ~x FROM VALUES (1, 31), (-1, 0), (-8, 1), (1, 32), (-1, 64), (5, -1), (-2147483648, 63) t(x, n);
SELECT bit_count(tiny), bit_count(small), bit_count(big), bit_count(flag), shiftleft(tiny, 1), shiftrightunsigned(tiny, 1), tiny & i, small | big, tiny ^ small, hex(tiny), bin(small) FROM atoms;
SELECT try_add(i, i), try_subtract(big, 1), try_multiply(tiny, tiny), try_multiply(wide, wide), try_divide(dec, tiny), try_divide(d, f), try_mod(big, i), try_add(day, 1), try_add(f, f) FROM atoms;
SELECT coalesce(dec, f), coalesce(i, dec), nvl(big, 0.5), nvl2(i, tiny, d), nullif(dec, 12.340), nullif(i, 100L), nullifzero(d), zeroifnull(dec), zeroifnull(f), if(flag, i, wide), coalesce(day, ts) FROM atoms;
SELECT coalesce(a, 1 div b), if(b = 0, 0, 1 div b), CASE WHEN b <> 0 THEN 1 div b END, nvl(a, 1 div b), nvl2(a, 1, 1 div b), b = 0 OR 1 div b > 0 FROM VALUES (1, 0), (NULL, 1) t(a, b);
-- differs: An argument that fails after one that is null
SELECT a + 1 div b, concat(a, 1 div b) FROM VALUES (CAST(NULL AS INT), 0), (1, 1) t(a, b);
SELECT a / b, a % b, a div b, pmod(a, b) FROM VALUES (CAST(NULL AS INT), 0), (1, 1) t(a, b);
SELECT width_bucket(x, 0, 1, 10), width_bucket(x, 1, 0, 10), width_bucket(x, 0.1, 0.7, 3) FROM VALUES (0D), (0.3D), (0.7D), (1D), (0.1D), (0.5D), (double('Infinity')), (double('NaN')) t(x);
SELECT factorial(x), hypot(x, 1e200D), atan2(x, -1), cbrt(x), expm1(x) FROM VALUES (0), (20), (21), (-1) t(x);
-- differs: An overflow inside `date_add` or `pmod`
SELECT pmod(a, b) FROM VALUES (-2147483647, -2147483648), (-1, -2147483648) t(a, b);
-- differs: The heading of `negative(x)`
SELECT negative(id) FROM emp;
