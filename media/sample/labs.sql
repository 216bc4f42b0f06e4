-- A start for a lab of your own. Run both joins, select
-- them in the Runs view, and compare or export them.
CREATE TEMP VIEW clicks USING csv
OPTIONS (path 'data/clicks_*.csv');

CREATE TEMP VIEW pages USING csv
OPTIONS (path 'data/page-categories.csv');

-- Both sides are shuffled by title, and sorted.
SELECT /*+ MERGE(pages) */ curr_category, sum(n) AS clicks
FROM clicks LEFT JOIN pages USING (curr_title)
GROUP BY curr_category;

-- Only the sums are shuffled.
SELECT /*+ BROADCAST(pages) */ curr_category, sum(n) AS clicks
FROM clicks LEFT JOIN pages USING (curr_title)
GROUP BY curr_category;
