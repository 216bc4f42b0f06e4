-- wordcount
SELECT word, count(*) AS n FROM (SELECT explode(split(lower(text), '\\s+')) AS word FROM notes)
WHERE length(word) >= 2 GROUP BY word ORDER BY n DESC, word LIMIT 20;

-- projection
SELECT category, sum(value) FROM (SELECT * FROM notes UNION ALL SELECT * FROM notes) GROUP BY category;
SELECT category, sum(value) AS total FROM (SELECT category, value FROM notes) GROUP BY category ORDER BY category;

-- average-by-key
SELECT brand, avg(price) FROM events WHERE event_type = 'purchase' GROUP BY brand;

-- join
SELECT curr_category, sum(n) FROM clicks LEFT JOIN topics USING (curr_title) GROUP BY curr_category;
SELECT /*+ MERGE(topics) */ curr_category, sum(n) FROM clicks LEFT JOIN topics USING (curr_title) GROUP BY curr_category;
SELECT /*+ SHUFFLE_HASH(topics) */ curr_category, sum(n) FROM clicks LEFT JOIN topics USING (curr_title) GROUP BY curr_category;
SELECT /*+ MERGE(topics) */ curr_title, sum(n) FROM clicks LEFT JOIN topics USING (curr_title) GROUP BY curr_title;

-- star-schema
SELECT DISTINCT xxhash64(to_date(order_date)) AS date_sk, to_date(order_date) AS day FROM orders;
SELECT order_id, xxhash64(customer_id) AS customer_sk, xxhash64(product_id) AS product_sk,
  quantity * unit_price AS subtotal, year(order_date) AS year, month(order_date) AS month
FROM items JOIN products USING (product_id) JOIN orders USING (order_id) JOIN customers USING (customer_id);
SELECT /*+ BROADCAST(orders) */ brand_name, category_name, sum(quantity * unit_price)
FROM items JOIN orders USING (order_id) JOIN products USING (product_id) JOIN brands USING (brand_id)
JOIN categories USING (category_id) GROUP BY brand_name, category_name;
SELECT to_date(order_date) AS day, sum(quantity * price)
FROM orders JOIN items USING (order_id) JOIN products USING (product_id) GROUP BY 1;
SELECT day, sum(quantity * price)
FROM (SELECT order_id, to_date(order_date) AS day FROM orders) JOIN (SELECT order_id, product_id, quantity FROM items) USING (order_id)
JOIN (SELECT product_id, price FROM products) USING (product_id) GROUP BY day;

-- row-vs-column
SELECT year(ts) AS year, month(ts) AS month, prev_title, curr_title, sum(n) AS n FROM clicks
WHERE type = 'link' GROUP BY 1, 2, 3, 4 ORDER BY n DESC LIMIT 50;
SELECT year(ts) AS year, month(ts) AS month, curr_title, sum(n) AS n FROM clicks
WHERE type = 'link' AND curr_title IN ('Apache_Spark', 'PySpark') GROUP BY 1, 2, 3 ORDER BY year, month, n DESC;
SELECT prev_title, curr_title, sum(n) AS n FROM clicks GROUP BY prev_title, curr_title ORDER BY n DESC LIMIT 100;

-- shop-analytics
SELECT sum(price) FROM events WHERE user_session = 'word1' AND event_type = 'purchase';
SELECT count(DISTINCT product_id) FROM events WHERE brand = 'word2';
SELECT avg(e.price) FROM events e JOIN products p ON e.product_id = p.product_id JOIN brands b ON p.brand_id = b.brand_id
WHERE event_type = 'purchase' AND brand_name = 'word3';
SELECT avg(n) FROM (SELECT user_id, count(*) AS n FROM events GROUP BY user_id);
SELECT product_name, brand, sum(e.price) AS revenue FROM events e JOIN products USING (product_id)
WHERE event_type = 'purchase' GROUP BY product_name, brand ORDER BY revenue DESC LIMIT 10;
SELECT hour(event_time) AS hour, count(*) FROM events GROUP BY 1 ORDER BY 1;
SELECT brand, avg(price) AS mean FROM events WHERE event_type = 'purchase' GROUP BY brand HAVING mean > 50 ORDER BY mean DESC;
SELECT brand, avg(price) FROM events GROUP BY brand HAVING avg(price) > (SELECT avg(price) FROM events);

-- medallion
SELECT to_date(timestamp_seconds(created_t)) AS day, count(*) FROM foods WHERE product_name IS NOT NULL GROUP BY 1 ORDER BY 1;
SELECT brands, count(*) AS n FROM foods WHERE product_name IS NOT NULL GROUP BY brands ORDER BY n DESC LIMIT 20;
SELECT coalesce(grade, 'unknown'), count(*) FROM (SELECT /*+ REPARTITION(8) */ * FROM foods) GROUP BY 1;

-- knn
SELECT query, category, count(*) FROM (
  SELECT query, category, row_number() OVER (PARTITION BY query ORDER BY pow(price - value, 2), id) AS place
  FROM notes CROSS JOIN (SELECT product_id AS query, price FROM products))
WHERE place <= 5 GROUP BY query, category;
