"""Five dimensions and the facts. As with us, the RDD version reads, hashes and writes through DataFrames."""
from functools import partial

from pyspark.sql import functions as F

from serving import THREADS
from spark_jobs.tables import dicts, frame
from spark_jobs.warehouse import store

SCHEMAS = {
    "customers": "customer_id INT, name STRING, email STRING, created_at TIMESTAMP",
    "brands": "brand_id INT, brand_name STRING",
    "categories": "category_id INT, category_name STRING",
    "products": "product_id INT, product_name STRING, brand_id INT, category_id INT, price DOUBLE",
    "orders": "order_id INT, customer_id INT, order_date TIMESTAMP",
    "items": "order_item_id INT, order_id INT, product_id INT, quantity INT, unit_price DOUBLE",
}
PRODUCTS = "product_id INT, product_name STRING, brand_sk BIGINT, category_sk BIGINT, price DOUBLE"
DATES = "date DATE, year INT, month INT, day INT, weekday INT"
FACTS = """order_id INT, date_sk BIGINT, customer_sk BIGINT, product_sk BIGINT, quantity INT, unit_price DOUBLE,
    subtotal DOUBLE, year INT, month INT"""


def names_in(schema):
    return [column.split()[0] for column in schema.split(",")]


def build(products_of, dates_of, facts_of, months_of, spark, output, **paths):
    tables = {name: frame(spark, paths[name], schema) for name, schema in SCHEMAS.items()}

    def dimension(name, rows):
        return store(spark, output, f"dim_{name}", rows.select(F.xxhash64(rows.columns[0]).alias(f"{name}_sk"), "*"))

    customer, brand = dimension("customer", tables["customers"]), dimension("brand", tables["brands"])
    category = dimension("category", tables["categories"])
    product = dimension("product", products_of(spark, tables["products"], brand, category))
    date = dimension("date", dates_of(spark, tables["orders"]))
    facts = facts_of(spark, tables["items"], tables["orders"], customer, product, date)
    months = months_of(store(spark, output, "fact_sales", facts, "year", "month"))
    return {"months": sorted(months, key=lambda row: (row["year"], row["month"]))}


def keys_of(spark, dimension):
    return spark.sparkContext.broadcast({id: key for key, id in dimension.select(dimension.columns[:2]).collect()})


def rdd_products(spark, products, brand, category):
    brands, categories = keys_of(spark, brand), keys_of(spark, category)
    rows = products.rdd.map(lambda row: (*row[:2], brands.value.get(row[2]), categories.value.get(row[3]), row[4]))
    return spark.createDataFrame(rows, PRODUCTS)


def rdd_dates(spark, orders):
    days = orders.rdd.map(lambda order: order.order_date.date()).distinct(THREADS)
    return spark.createDataFrame(days.map(lambda day: (day, day.year, day.month, day.day, day.weekday())), DATES)


def rdd_facts(spark, items, orders, *dimensions):
    customers, products, dates = (keys_of(spark, dimension) for dimension in dimensions)
    by_id = spark.sparkContext.broadcast({id: (customer, time.date()) for id, customer, time in orders.collect()})

    def fact(item):
        _, order, product, quantity, price = item
        customer, day = by_id.value[order]
        keys = dates.value[day], customers.value[customer], products.value[product]
        return order, *keys, quantity, price, quantity * price, day.year, day.month

    return spark.createDataFrame(items.rdd.map(fact), FACTS)


def rdd_months(facts):
    sales = facts.select("year", "month", "subtotal").rdd.map(lambda row: (row[:2], (1, row[2])))
    totals = sales.reduceByKey(lambda a, b: (a[0] + b[0], a[1] + b[1]), THREADS).collect()
    return [dict(zip(["year", "month", "facts", "subtotal"], month + total)) for month, total in totals]


def frame_products(_spark, products, brand, category):
    joined = products.join(F.broadcast(brand), "brand_id", "left").join(F.broadcast(category), "category_id", "left")
    return joined.select(names_in(PRODUCTS))


def frame_dates(_spark, orders):
    days = orders.selectExpr("to_date(order_date) AS date").distinct()
    return days.selectExpr("date", *(f"{part}(date) AS {part}" for part in names_in(DATES)[1:]))


def frame_facts(_spark, items, orders, customer, product, date):
    return (
        items.join(orders.withColumn("date", F.to_date("order_date")), "order_id")
        .join(F.broadcast(customer), "customer_id")
        .join(F.broadcast(product), "product_id")
        .join(F.broadcast(date), "date")
        .withColumn("subtotal", F.col("quantity") * F.col("unit_price"))
        .select(names_in(FACTS))
    )


def frame_months(facts):
    return dicts(facts.groupBy("year", "month").agg(F.count("*").alias("facts"), F.sum("subtotal").alias("subtotal")))


rdd = partial(build, rdd_products, rdd_dates, rdd_facts, rdd_months)
dataframe = partial(build, frame_products, frame_dates, frame_facts, frame_months)
