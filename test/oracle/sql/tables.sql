-- The tables that every topic can read. A change here means recording every topic again.

-- Ties in salary, a null in every column but id, and a department (50) that dept lacks.
CREATE TEMP VIEW emp AS SELECT * FROM VALUES
  (1, 'Ann', 10, 5200.50, 0.1D, DATE'2019-03-01', NULL, true),
  (2, 'Bob', 10, 4100.00, NULL, DATE'2020-02-29', 1, true),
  (3, 'Cid', 10, 4100.00, 0.25D, DATE'2021-12-31', 1, false),
  (4, 'Dee', 20, 6100.75, 0.5D, DATE'2018-07-15', 1, true),
  (5, 'Eve', 20, NULL, 0.0D, NULL, 4, NULL),
  (6, 'Fay', 30, 2999.99, NULL, DATE'2024-01-01', 4, false),
  (7, 'ann', NULL, 3500.00, 0.1D, DATE'2022-10-30', 2, true),
  (8, NULL, NULL, 1200.00, -0.5D, DATE'2022-10-30', NULL, true),
  (9, 'Gus', 50, 7000.00, 1.5D, DATE'2015-05-05', 7, false)
  AS emp(id, name, dept_id, salary, bonus, hired, boss, active);

-- Nobody works in 40.
CREATE TEMP VIEW dept AS SELECT * FROM VALUES
  (10, 'Sales', 'Paris'), (20, 'Research', 'Lyon'), (30, 'Support', 'Paris'), (40, 'Legal', NULL), (NULL, 'Limbo', 'Nice')
  AS dept(dept_id, title, city);

-- Two sides for joins and set operations: repeated rows, repeated keys, null keys, keys on one side only.
CREATE TEMP VIEW l AS SELECT * FROM VALUES
  (1, 'a'), (1, 'a'), (2, 'b'), (2, 'c'), (3, NULL), (NULL, 'n'), (NULL, NULL), (5, 'e') AS l(k, v);
CREATE TEMP VIEW r AS SELECT * FROM VALUES
  (1, 'a'), (2, 'b'), (2, 'b'), (2, 'x'), (4, 'd'), (NULL, 'n'), (3, NULL) AS r(k, w);

CREATE TEMP VIEW sales AS SELECT * FROM VALUES
  ('north', 'tea', 2023, 3, 2.50), ('north', 'tea', 2024, 5, 2.75), ('north', 'jam', 2023, 1, 4.00),
  ('north', 'jam', 2023, 1, 4.00), ('south', 'tea', 2023, 7, 2.50), ('south', 'oil', 2024, NULL, 9.90),
  ('south', 'oil', 2024, 2, NULL), (NULL, 'tea', 2024, 4, 3.00), ('west', NULL, 2025, 6, 1.25)
  AS sales(region, product, yr, qty, price);

-- Every atomic type. Rows: 1 plain, 2 negative, 3 zero or empty, 4 null, 5 greatest, 6 least, 7 the same as 1.
CREATE TEMP VIEW atoms AS SELECT * FROM VALUES
  (1, true, 1Y, 10S, 100, 1000L, 1.5F, 2.25D, 12.34, 1234567890123456789012.123456, 'abc', X'616263', DATE'2024-02-29', TIMESTAMP'2024-02-29 12:34:56.789'),
  (2, false, -2Y, -20S, -7, -3000000000L, -0.1F, -1e-5D, -0.05, -0.000001, 'Ünï 😀', X'00FF', DATE'1969-12-31', TIMESTAMP'1969-12-31 23:59:59.999999'),
  (3, false, 0Y, 0S, 0, 0L, 0F, 0D, 0.00, 0.000000, '', X'', DATE'1970-01-01', TIMESTAMP'1970-01-01 00:00:00'),
  (4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  (5, true, 127Y, 32767S, 2147483647, 9223372036854775807L, CAST('Infinity' AS FLOAT), CAST('NaN' AS DOUBLE), 99999999.99, 999999999999999999999999.999999, ' 42 ', X'FF', DATE'9999-12-31', TIMESTAMP'9999-12-31 23:59:59.999999'),
  (6, true, -128Y, -32768S, -2147483648, -9223372036854775808L, CAST('NaN' AS FLOAT), CAST('-Infinity' AS DOUBLE), -99999999.99, -999999999999999999999999.999999, 'ABC', X'00', DATE'0001-01-01', TIMESTAMP'0001-01-01 00:00:00'),
  (7, true, 1Y, 10S, 100, 1000L, 1.5F, 2.25D, 12.34, 1234567890123456789012.123456, 'abc', X'616263', DATE'2024-02-29', TIMESTAMP'2024-02-29 12:34:56.789')
  AS atoms(id, flag, tiny, small, i, big, f, d, dec, wide, s, bin, day, ts);

-- Rows: 1 plain, 2 with nulls inside, 3 empty, 4 null, 5 the same as 1.
CREATE TEMP VIEW nested AS SELECT * FROM VALUES
  (1, array(3, 1, 2), array('a', 'b'), map('a', 1, 'b', 2), named_struct('x', 1, 'y', 'one'), array(named_struct('k', 1, 'v', 'p'), named_struct('k', 2, 'v', 'q')), array(array(1, 2), array(3))),
  (2, array(2, NULL, 2), array('b', NULL, ''), map('a', NULL, 'c', 3), named_struct('x', NULL, 'y', 'two'), array(named_struct('k', NULL, 'v', 'r'), NULL), array(array(4, NULL), NULL)),
  (3, array(), array(), map(), named_struct('x', 0, 'y', ''), array(), array(array())),
  (4, NULL, NULL, NULL, NULL, NULL, NULL),
  (5, array(3, 1, 2), array('a', 'b'), map('a', 1, 'b', 2), named_struct('x', 1, 'y', 'one'), array(named_struct('k', 1, 'v', 'p'), named_struct('k', 2, 'v', 'q')), array(array(1, 2), array(3)))
  AS nested(id, nums, words, m, st, items, grid);

CREATE TEMP VIEW nothing AS SELECT * FROM VALUES (1, 'a') AS nothing(k, v) WHERE k < 0;
