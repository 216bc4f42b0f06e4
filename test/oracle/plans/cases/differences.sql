-- Where Spark has a rule that we lack, and near there.
-- differs: Scalar subqueries over one table
SELECT (SELECT max(price) FROM products), (SELECT min(price) FROM products);
SELECT order_id, (SELECT count(*) FROM items i WHERE i.order_id = o.order_id) FROM orders o;
-- differs: A subquery correlated by other than equality
SELECT order_id, (SELECT max(quantity) FROM items i WHERE i.order_id < o.order_id) FROM orders o;
-- differs: A correlated subquery with LIMIT
SELECT * FROM orders o, LATERAL (SELECT quantity FROM items i WHERE i.order_id = o.order_id ORDER BY quantity LIMIT 1);
SELECT * FROM (SELECT * FROM items LIMIT 1) ORDER BY item_id;
-- differs: A LIMIT over VALUES
SELECT a + 1 FROM VALUES (1), (2) AS t(a) WHERE a > 1 LIMIT 1;
-- differs: A condition that no row can meet
SELECT * FROM orders WHERE CAST(order_id AS BIGINT) = 5000000000;
-- differs: A condition that no row can meet
SELECT o.order_id FROM orders o JOIN items i ON o.order_id = i.order_id AND o.order_id = 3 WHERE i.order_id = 4;
SELECT * FROM (SELECT order_id, sum(quantity) OVER (PARTITION BY order_id) FROM items) LIMIT 5;
-- differs: A LIMIT over a window
SELECT * FROM (SELECT order_id, row_number() OVER (ORDER BY quantity) FROM items) LIMIT 5;
SELECT /*+ REBALANCE(order_id) */ * FROM items;
-- differs: LIMIT 1 over DISTINCT
SELECT * FROM (SELECT id FROM notes GROUP BY id) LIMIT 1;
-- differs: The second aggregate of a PIVOT
SELECT * FROM events PIVOT (sum(price) FOR event_type IN ('view', 'cart'));
-- differs: A field of a struct
SELECT s.a FROM (SELECT named_struct('a', item_id, 'b', quantity) AS s FROM items);
SELECT * FROM orders o JOIN items i ON o.order_id = i.order_id JOIN clicks c ON c.n = i.order_id WHERE o.customer_id = 3;
SELECT order_id, count(*) FROM items GROUP BY order_id, 'x', order_id + 1;
