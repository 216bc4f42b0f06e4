-- The shared tables themselves. If one of these fails, other topics fail for the same reason.
SELECT * FROM emp;
SELECT * FROM dept;
SELECT * FROM l;
SELECT * FROM r;
SELECT * FROM sales;
SELECT * FROM atoms;
SELECT * FROM nested;
SELECT * FROM nothing;
