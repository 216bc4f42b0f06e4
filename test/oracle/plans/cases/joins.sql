-- By size
SELECT * FROM orders JOIN customers USING (customer_id);
SELECT * FROM customers JOIN orders USING (customer_id);
SELECT * FROM products JOIN brands USING (brand_id);
SELECT * FROM brands JOIN products USING (brand_id);
SELECT * FROM orders JOIN items USING (order_id);
SELECT * FROM orders LEFT JOIN customers USING (customer_id);
SELECT * FROM customers LEFT JOIN orders USING (customer_id);
SELECT * FROM customers RIGHT JOIN orders USING (customer_id);
SELECT * FROM products FULL JOIN brands USING (brand_id);
SELECT * FROM orders LEFT SEMI JOIN customers USING (customer_id);
SELECT * FROM customers LEFT ANTI JOIN orders USING (customer_id);
SELECT * FROM orders o JOIN items i ON o.order_id <=> i.order_id;
SELECT * FROM orders o JOIN items i ON o.order_id + 1 = i.order_id AND o.customer_id < i.quantity;
SELECT * FROM orders o JOIN events e ON o.customer_id = e.user_id;

-- What the size is taken to be
SELECT * FROM items JOIN (SELECT * FROM orders WHERE order_id = 1) USING (order_id);
SELECT * FROM items JOIN (SELECT * FROM orders LIMIT 10) USING (order_id);
SELECT * FROM items JOIN (SELECT * FROM orders TABLESAMPLE (1 PERCENT)) USING (order_id);
SELECT * FROM items JOIN (SELECT max(order_id) AS order_id FROM orders) USING (order_id);
SELECT * FROM items JOIN (SELECT id FROM notes) ON id = item_id;
SELECT * FROM items JOIN (SELECT * FROM products JOIN brands USING (brand_id)) USING (product_id);
SELECT * FROM items JOIN (VALUES (1, 'a'), (2, 'b')) AS t(order_id, label) USING (order_id);
SELECT * FROM items JOIN range(0, 1000, 1, 2) ON id = item_id;
SELECT * FROM items JOIN range(0, 1100, 1, 2) ON id = item_id;

-- By hint
SELECT /*+ BROADCAST(items) */ * FROM orders JOIN items USING (order_id);
SELECT /*+ BROADCAST(orders, items) */ * FROM items JOIN orders USING (order_id);
SELECT /*+ BROADCAST(orders) */ * FROM orders LEFT JOIN items USING (order_id);
SELECT /*+ MERGE(customers) */ * FROM orders JOIN customers USING (customer_id);
SELECT /*+ SHUFFLE_HASH(orders) */ * FROM orders JOIN items USING (order_id);
SELECT /*+ SHUFFLE_HASH(orders) */ * FROM orders LEFT JOIN items USING (order_id);
SELECT /*+ SHUFFLE_HASH(items) */ * FROM orders FULL JOIN items USING (order_id);
SELECT /*+ SHUFFLE_HASH(orders) */ * FROM orders LEFT SEMI JOIN items USING (order_id);
SELECT /*+ SHUFFLE_REPLICATE_NL(orders) */ * FROM orders JOIN items USING (order_id);
SELECT /*+ MERGE(orders), BROADCAST(items) */ * FROM orders JOIN items USING (order_id);
SELECT /*+ SHUFFLE_HASH(orders), MERGE(items) */ * FROM orders JOIN items USING (order_id);
SELECT * FROM items JOIN (SELECT order_id, count(*) FROM (SELECT /*+ BROADCAST(orders) */ * FROM orders) GROUP BY 1) USING (order_id);

-- With no keys
SELECT * FROM orders CROSS JOIN brands;
SELECT * FROM orders CROSS JOIN items;
SELECT * FROM orders o JOIN items i ON o.order_id < i.order_id;
SELECT * FROM orders o LEFT JOIN items i ON o.order_id < i.order_id;
SELECT * FROM brands b LEFT JOIN items i ON b.brand_id < i.order_id;
SELECT * FROM orders o RIGHT JOIN items i ON o.order_id < i.order_id;
SELECT * FROM orders o FULL JOIN items i ON o.order_id < i.order_id;
SELECT * FROM brands b LEFT SEMI JOIN items i ON b.brand_id < i.order_id;
SELECT /*+ BROADCAST(o) */ * FROM orders o LEFT JOIN items i ON o.order_id < i.order_id;

-- What a join leaves in place
SELECT order_id, sum(quantity) FROM orders JOIN items USING (order_id) GROUP BY order_id;
SELECT i.order_id, count(*) FROM orders o JOIN items i ON o.order_id = i.order_id GROUP BY i.order_id;
SELECT i.order_id, count(*) FROM orders o LEFT JOIN items i ON o.order_id = i.order_id GROUP BY i.order_id;
SELECT * FROM orders JOIN items USING (order_id) JOIN notes ON id = order_id;
SELECT * FROM orders JOIN (SELECT order_id, sum(quantity) FROM items GROUP BY order_id) USING (order_id);
SELECT * FROM orders o JOIN (SELECT order_id, product_id, count(*) FROM items GROUP BY 1, 2) i
ON o.customer_id = i.product_id AND o.order_id = i.order_id;
SELECT * FROM orders o JOIN (SELECT order_id, count(*) AS n FROM items GROUP BY 1) i ON o.order_id = i.order_id AND o.customer_id = i.n;
SELECT * FROM (SELECT /*+ REPARTITION(7, order_id) */ * FROM orders) JOIN items USING (order_id);
SELECT * FROM (SELECT /*+ REPARTITION(2, order_id) */ * FROM orders) JOIN items USING (order_id);
SELECT * FROM (SELECT /*+ REPARTITION(7, customer_id) */ * FROM orders) JOIN items USING (order_id);
SELECT * FROM (SELECT /*+ REPARTITION(7) */ * FROM orders) JOIN items USING (order_id);
SELECT * FROM (SELECT /*+ COALESCE(1) */ * FROM orders) JOIN (SELECT /*+ COALESCE(1) */ * FROM items) USING (order_id);

-- Rules that change a join
SELECT * FROM orders o, products p, items i WHERE o.order_id = i.order_id AND p.product_id = i.product_id;
SELECT * FROM customers LEFT JOIN orders USING (customer_id) WHERE order_id > 5;
SELECT * FROM orders o FULL JOIN customers c ON o.customer_id = c.customer_id WHERE order_id > 5;
SELECT * FROM orders o, items i WHERE (o.order_id = i.order_id AND quantity = 1) OR (o.order_id = i.order_id AND customer_id = 2);
SELECT * FROM orders LEFT JOIN items USING (order_id) LIMIT 5;
SELECT * FROM orders JOIN (SELECT * FROM items ORDER BY quantity) USING (order_id);
SELECT * FROM orders JOIN (SELECT * FROM items WHERE 1 = 0) USING (order_id);
SELECT * FROM orders LEFT JOIN (SELECT * FROM items WHERE 1 = 0) USING (order_id);
SELECT DISTINCT customer_id FROM orders LEFT JOIN items USING (order_id);
SELECT o.* FROM orders o LEFT JOIN (SELECT order_id, count(*) FROM items GROUP BY 1) USING (order_id);

-- Reuse
SELECT * FROM orders a JOIN orders b USING (order_id);
SELECT * FROM items JOIN products a ON item_id = a.product_id JOIN products b ON quantity = b.product_id;
WITH totals AS (SELECT order_id, sum(quantity) AS n FROM items GROUP BY order_id)
SELECT * FROM totals a JOIN totals b ON a.order_id = b.order_id + 1;
SET spark.sql.exchange.reuse = false;
SELECT * FROM items a JOIN items b USING (item_id);

SET spark.sql.join.preferSortMergeJoin = false;
SELECT * FROM items JOIN (SELECT order_id FROM orders) USING (order_id);
SELECT * FROM items JOIN events USING (product_id);
SET spark.sql.autoBroadcastJoinThreshold = -1;
SELECT * FROM products JOIN categories USING (category_id);
SELECT * FROM products CROSS JOIN categories;
