"""DuckDB as a peer."""
import duckdb

from serving import THREADS, cells, serve


def connect():
    connection = duckdb.connect(config={"threads": THREADS})
    connection.execute("SET enable_progress_bar = false")
    return connection


lasting = connect()


def sql(sql, **_):
    return cells(lasting.execute(sql).fetchall())


def csv(query, path, **_):
    """On the connection that `renew` made after the last call, which knows nothing of the file."""
    return cells(fresh.execute(query.replace("$source", "read_csv(?)"), [path]).fetchall())


def renew():
    global fresh
    fresh = connect()


renew()
serve(sql, csv, after=renew)
