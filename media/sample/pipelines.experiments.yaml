# The labs on tables and formats. star-schema and medallion write Parquet under .shufflescope/tables; set output for
# another folder.
version: 1
experiments:
  # Six CSV files become five dimensions and a table of sales. See the broadcasts in the graph of fact_sales.
  star-schema:
    algorithm: star-schema
    inputs: { data: data/store }

  # Three queries on CSV, and on Parquet, which reads only the columns that they name.
  row-vs-column:
    algorithm: row-vs-column
    inputs: { data: data/clicks_*.csv }

  # For one month, Parquet opens one folder. CSV reads as much as before.
  row-vs-column-in-may:
    algorithm: row-vs-column
    inputs: { data: data/clicks_*.csv }
    params: { months: [2025-05] }

  # The same questions in SQL and as DataFrames, which turn out to be the same plans.
  shop-analytics:
    algorithm: shop-analytics
    inputs: { data: data/shop-events.csv }

  # Bronze, silver and gold. The optimizer projects early by itself: take the panel's rerun to see what that saves.
  medallion:
    algorithm: medallion
    inputs: { data: data/food-products.tsv }
