SELECT 1 + 2 * 3 AS a, (1 + 2) * 3 AS b, 10 - 4 - 3 AS c, 2 * 7 % 4 AS d, -2 * -3 AS e, 1 | 2 & 4 AS f, 1 + 1 = 2 AS g, 100 / 10 / 5 AS h;
SELECT a, b, a / b AS q, a DIV b AS d, a % b AS r FROM VALUES (7, 2), (-7, 2), (7, -2), (-7, -2), (0, -5), (-4, 2), (NULL, 0), (1, NULL) AS t(a, b);
SELECT a / b AS q, a DIV b AS d, a % b AS r FROM VALUES (9223372036854775807L, 10L), (-9007199254740993L, 2L) AS t(a, b);
SELECT 7.5D % 2 AS a, -7.5D % 2 AS b, 7.5F % 2F AS c, 1F / 3F AS d, 0.1F + 0.2F AS e, 0.1D + 0.2D = 0.3D AS f, 7Y / 2Y AS g, 7Y % 2Y AS h;
SELECT 0 * -1 AS a, CAST(0 * -1 AS DOUBLE) AS b, CAST(-4 % 2 AS DOUBLE) AS c, 0D * -1 AS d, CAST(-(0) AS DOUBLE) AS e;
SELECT 9007199254740993 + 1 AS a, 3037000499L * 3037000499L AS b, 46340 * 46340 AS c, -9223372036854775807 - 1 AS d;
SELECT id, d + 1 AS a, d * 0 AS b, -d AS c, f - f AS e, d / 2 AS g FROM atoms;
SELECT 1e308 * 10 AS a, -1e308 * 10 AS b, 1e-320 / 1e10 AS c, 3e38F * 10F AS d;
SELECT id, big & 255 AS a, i | 1 AS b, tiny ^ 1Y AS c, ~big AS d, ~small AS e FROM atoms;
SELECT 1 << 4 AS a, -16 >> 2 AS b, -16 >>> 28 AS c, 1L << 40 AS d;
SELECT 7.5 DIV 2 AS a, -7.5 DIV 0.2 AS b;
SELECT 7.5D DIV 2;
SELECT 1.5 & 1;

-- NaN equals itself and is greater than everything, and the two zeros are equal.
SELECT id, d = d AS a, d > 1e308 AS b, d < f AS c, f >= d AS e, d IN (CAST('NaN' AS DOUBLE), 0D) AS g, d <=> d AS h FROM atoms;
SELECT 0D = -0D AS a, -0D < 0D AS b, -0D IN (0D, 1D) AS c, array(0D) = array(-0D) AS d;

-- Strings compare by code point, and bytes without a sign.
SELECT 'a' < 'B' AS a, '' < 'a' AS b, 'a' = 'a ' AS c, 'é' > 'z' AS d, '😀' > '\uFFFD' AS e, X'FF' > X'01' AS f, X'01' < X'0100' AS g, false < true AS h;

-- Dates and intervals.
SELECT hired + 1 AS a, hired - 365 AS b, 7 + hired AS c, hired - DATE'2020-01-01' AS d FROM emp;
SELECT hired + INTERVAL 1 YEAR AS a, hired - INTERVAL 1 MONTH AS b, hired + INTERVAL 2 DAYS AS c, hired + INTERVAL 36 HOURS AS d FROM emp;
SELECT ts + INTERVAL 1 MONTH AS a, ts - INTERVAL '1.5' SECOND AS b, ts - TIMESTAMP'2000-01-01' AS c, ts - day AS d FROM atoms WHERE id < 5;
SELECT INTERVAL 1 DAY + INTERVAL 2 HOURS AS a, INTERVAL 1 YEAR - INTERVAL 1 MONTH AS b, INTERVAL 1 DAY * 1.5 AS c, INTERVAL 1 YEAR / 5 AS d, -INTERVAL 3 DAYS AS e;
SELECT INTERVAL 1 DAY > INTERVAL 23 HOURS AS a, INTERVAL 1 YEAR = INTERVAL 12 MONTHS AS b;
SELECT id FROM emp WHERE DATE'2024-01-01' - hired > INTERVAL 1000 DAYS;
SELECT hired + hired FROM emp;
SELECT hired * 2 FROM emp;
SELECT hired + 1.5 FROM emp;
SELECT ts + 1 FROM atoms;
SELECT INTERVAL 1 DAY + INTERVAL 1 MONTH;
