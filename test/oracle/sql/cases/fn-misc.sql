SELECT md5(s), sha1(s), sha(s), sha2(s, 256), crc32(s), base64(s), hex(s) FROM VALUES ('Spark'), (''), ('é😀'), (NULL) t(s);
SELECT sha2('a', 0), sha2('a', 224), sha2('a', 384), sha2('a', 512), sha2('a', 1), md5(X'00FF'), base64(repeat('abc', 40));
SELECT md5(1);
SELECT unbase64('U3Bhcms='), unbase64('U3Bh\r\ncms'), unbase64(''), unhex('537061'), unhex('F'), unhex('GG'), unhex(''), hex(X'00FF'), hex(-1), hex(17Y), hex(1.9);
SELECT encode('é', 'UTF-8'), encode('é', 'iso-8859-1'), encode('é', 'UTF-16'), encode('é', 'UTF-16LE'), encode('é', 'UTF-16BE'), encode('a', 'US-ASCII'), encode('a', 'UTF-32'), decode(X'C3A9', 'UTF-8'), decode(X'E9', 'ISO-8859-1'), decode(X'FEFF00E9', 'UTF-16'), decode(X'00E9', 'UTF-16');
SELECT encode('a', 'EBCDIC');
SELECT encode('é', 'US-ASCII');
SELECT decode(X'FF', 'UTF-8');
SELECT xxhash64(1), xxhash64(-1L), xxhash64(1Y), xxhash64(true), xxhash64(1.5F), xxhash64(1.5D), xxhash64(-0D), xxhash64(double('NaN')), xxhash64(1.50), xxhash64(12345678901234567890.12), xxhash64(DATE'2025-03-04'), xxhash64(TIMESTAMP'2025-03-04 10:00:00'), xxhash64(NULL), xxhash64(X'01FF'), xxhash64(INTERVAL 1 DAY), xxhash64(INTERVAL 1 MONTH);
SELECT id, xxhash64(substring(repeat('abcdéfg😀', 12), 1, CAST(id AS INT))) FROM range(0, 70, 3);
SELECT xxhash64('Spark', array(123), 2), xxhash64(struct(1, 'a', NULL)), xxhash64(array(array(1), NULL)), xxhash64(1, NULL, 2);
SELECT xxhash64(map(1, 2));
SELECT xxhash64();
SELECT id, rand(42), randn(42), random(-7L), rand(NULL) FROM range(0, 6, 1, 2);
SELECT id FROM range(0, 40, 1, 3) WHERE rand(1) < 0.25;
SELECT min(r) >= 0 AND max(r) < 1 AS inside, count(DISTINCT r) AS n FROM (SELECT rand() AS r FROM range(1000));
SELECT rand(id) FROM range(1);
SELECT id, spark_partition_id(), monotonically_increasing_id() FROM range(0, 7, 1, 3);
SELECT max(m), count(DISTINCT m) FROM (SELECT monotonically_increasing_id() AS m FROM range(0, 30000, 1, 2));
SELECT count(DISTINCT u) AS n, min(u RLIKE '^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$') AS shaped FROM (SELECT uuid() AS u FROM range(0, 100, 1, 2));
SELECT typeof(1), typeof(1.50), typeof('a'), typeof(NULL), typeof(array(1L)), typeof(named_struct('a', map(1, 2D))), typeof(INTERVAL 1 DAY), typeof(1 / 0);
SELECT raise_error('stop');
SELECT CASE WHEN id < 5 THEN id ELSE raise_error('stop') END AS v FROM range(2);
SELECT assert_true(1 < 2), assert_true(true, 'never');
SELECT assert_true(id < 1) FROM range(2);
SELECT assert_true(NULL, 'it was null');
-- refused
SELECT to_char(id, '999') FROM emp;
-- refused
SELECT parse_url('http://a/b', 'PATH');
-- differs: All the functions that Spark has beyond
SHOW FUNCTIONS;
