"""The shop's questions, on its cached events and on the products derived from them."""
from operator import add

from pyspark.sql import functions as F

from serving import THREADS
from spark_jobs.average_by_key import averages
from spark_jobs.tables import EVENTS, by_figure, dicts, records, top_of_frame, top_of_rdd

TIME, TYPE, PRODUCT, CATEGORY, CODE, BRAND, PRICE, USER, SESSION = range(9)


def rdd(spark, data):
    events = records(spark, data, EVENTS).cache()
    purchases = events.filter(lambda row: row[TYPE] == "purchase").cache()
    described = events.map(lambda row: (int(row[PRODUCT]), (row[CATEGORY], row[CODE], row[BRAND])))
    products = described.reduceByKey(lambda a, b: tuple(map(max, a, b)), THREADS).cache()
    brands = spark.sparkContext.broadcast(products.mapValues(lambda product: product[2] or None).collectAsMap())

    def paid_by(key_of):
        return purchases.map(lambda row: (key_of(row), float(row[PRICE])))

    def totals(pairs):
        return pairs.reduceByKey(add, THREADS).mapValues(lambda total: round(total, 6))

    prices = purchases.map(lambda row: float(row[PRICE])).stats()
    count = events.count()
    best = totals(paid_by(lambda row: int(row[PRODUCT]))).takeOrdered(10, by_figure)
    means = averages(paid_by(lambda row: brands.value[int(row[PRODUCT])])).filter(lambda pair: pair[0]).cache()
    brand = next(brands.value[product] for product, _ in best if brands.value[product])
    listed = sorted(products.filter(lambda pair: pair[1][2] == brand).keys().collect())
    hours = events.map(lambda row: int(row[TIME][11:13])).countByValue()
    above = means.filter(lambda pair: round(pair[1], 6) > round(prices.mean(), 6))
    return {
        "events": count,
        "purchases": prices.count(),
        "revenue": prices.sum(),
        "categories": events.map(lambda row: row[CATEGORY]).filter(bool).distinct(THREADS).count(),
        "session": top_of_rdd(totals(paid_by(lambda row: row[SESSION])), 1, "name", "price")[0],
        "eventsPerUser": count / events.map(lambda row: row[USER]).distinct(THREADS).count(),
        "topProducts": [{"product_id": id, "brand": brands.value[id], "revenue": revenue} for id, revenue in best],
        "eventsByHour": [{"hour": hour, "events": hours[hour]} for hour in sorted(hours)],
        "brandsAbove": top_of_rdd(above, 100, "brand", "meanPrice"),
        "brand": about(brand, means.collectAsMap()[brand], listed),
    }


def dataframe(spark, data):
    events = spark.read.csv(data, EVENTS, header=True, timestampFormat="yyyy-MM-dd HH:mm:ss z").cache()
    described = (F.max(name).alias(name) for name in ["category_id", "category_code", "brand"])
    products = events.groupBy("product_id").agg(*described).cache()
    purchases = events.filter("event_type = 'purchase'")
    sales = purchases.select("product_id", "price").join(F.broadcast(products), "product_id")
    spent = F.round(F.sum("price"), 6)

    paid = "if(event_type = 'purchase', price, NULL)"
    totals = ["count(*) AS events", f"count({paid}) AS purchases", f"sum({paid}) AS revenue"]
    [overview] = dicts(events.selectExpr(*totals, "count(DISTINCT category_id) AS categories"))
    best = top_of_frame(sales.groupBy("product_id", "brand").agg(spent.alias("revenue")), 10)
    means = sales.filter("brand IS NOT NULL").groupBy("brand").agg(F.avg("price").alias("meanPrice"))
    brand = next(row["brand"] for row in best if row["brand"])
    listed = sorted(row.product_id for row in products.filter(F.col("brand") == brand).collect())
    hours = dicts(events.groupBy(F.hour("event_time").alias("hour")).agg(F.count("*").alias("events")))
    above = means.filter(F.round("meanPrice", 6) > round(overview["revenue"] / overview["purchases"], 6))
    return {
        **overview,
        "session": top_of_frame(purchases.groupBy(F.col("user_session").alias("name")).agg(spent.alias("price")), 1)[0],
        "eventsPerUser": events.groupBy("user_id").count().agg(F.avg("count")).first()[0],
        "topProducts": best,
        "eventsByHour": sorted(hours, key=lambda row: row["hour"]),
        "brandsAbove": top_of_frame(above, 100),
        "brand": about(brand, means.filter(F.col("brand") == brand).first().meanPrice, listed),
    }


def about(brand, mean_price, products):
    listed = [{"product_id": product} for product in products[:100]]
    return {"name": brand, "meanPrice": mean_price, "productCount": len(products), "products": listed}
