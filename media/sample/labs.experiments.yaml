# Each lab runs its variants one by one, checks that their answers are equal, and says what set them apart.
# "Shufflescope: Export Evidence…" then writes the metrics log and the plans.
version: 1
experiments:
  # The same count with RDDs and with DataFrames. Try stopwords: none, or leave out column to count whole lines.
  wordcount:
    algorithm: wordcount
    inputs: { data: data/documents.csv }
    params: { column: text, stopwords: english, top: 10 }

  # Selecting early changes nothing here, as the optimizer does it anyway. The panel offers a rerun without that rule.
  projection:
    algorithm: projection
    inputs: { data: data/documents.csv }
    params: { key: category, value: value }

  # groupByKey sends every price through the shuffle. The other two send one (sum, count) for each brand and task.
  average-by-key:
    algorithm: average-by-key
    inputs: { data: data/shop-events.csv }
    params: { key: brand, value: price, where: "event_type = 'view'", top: 10 }

  # Six joins of 15,000 clicks to 400 pages. The clicks on a page with no category stay, in the group null.
  join:
    algorithm: join
    inputs: { left: data/clicks_*.csv, right: data/page-categories.csv }
    params: { key: curr_title, groupBy: curr_category, value: n }
