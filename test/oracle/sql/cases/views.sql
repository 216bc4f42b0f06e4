-- These run in order, in one session.
CREATE TEMP VIEW paid AS SELECT id, salary FROM emp WHERE salary > 4000;
SELECT * FROM paid;
SELECT a.id, b.id FROM paid a JOIN PAID b ON a.salary = b.salary AND a.id < b.id;
CREATE TEMP VIEW paid AS SELECT 1;
CREATE TEMPORARY VIEW top (who, pay) AS SELECT * FROM paid ORDER BY salary DESC LIMIT 2;
SELECT top.who, pay FROM top;
CREATE OR REPLACE TEMP VIEW paid AS SELECT id, salary FROM emp WHERE salary < 4000;
SELECT paid.* FROM paid;
SELECT * FROM top;
WITH paid AS (SELECT 0 AS id, 0 AS salary) SELECT * FROM top;
DESCRIBE top;
CREATE TEMP VIEW broken AS SELECT nope FROM emp;
SELECT * FROM broken;
DROP VIEW top;
SELECT who FROM top;
DROP VIEW IF EXISTS top;
SET spark.sql.shuffle.partitions = 5;
SELECT k, count(*) AS n FROM l GROUP BY k;
