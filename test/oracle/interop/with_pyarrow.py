"""Writes and reads files with PyArrow. Each request has a path and a format, and a table to write or columns to read."""
import json
import sys
from pathlib import Path

import pyarrow as pa
import pyarrow.csv
import pyarrow.dataset as ds
import pyarrow.json
import pyarrow.parquet as pq
from neutral import attempt, bits_of, python_rows, unscaled

ATOMS = {
    "void": pa.null(),
    "boolean": pa.bool_(),
    "tinyint": pa.int8(),
    "smallint": pa.int16(),
    "int": pa.int32(),
    "bigint": pa.int64(),
    "float": pa.float32(),
    "double": pa.float64(),
    "string": pa.string(),
    "binary": pa.binary(),
    "date": pa.date32(),
    "timestamp": pa.timestamp("us", "UTC"),
}
# Spark's names for the types that it lacks are those of the next wider ones.
NAMES = {kind: name for name, kind in ATOMS.items()} | {
    pa.uint8(): "smallint",
    pa.uint16(): "int",
    pa.uint32(): "bigint",
    pa.uint64(): "decimal(20,0)",
    pa.float16(): "float",
}
MICROS = {"ms": lambda n: n * 1000, "us": lambda n: n, "ns": lambda n: n // 1000}


def arrow_type(kind):
    if kind[0] == "array":
        return pa.list_(arrow_type(kind[1]))
    if kind[0] == "map":
        return pa.map_(arrow_type(kind[1]), arrow_type(kind[2]))
    if kind[0] == "struct":
        return pa.struct({name: arrow_type(field) for name, field in kind[1].items()})
    return ATOMS.get(kind) or pa.decimal128(*map(int, kind[len("decimal(") : -1].split(",")))


def type_name(kind):
    if pa.types.is_map(kind):
        return f"map<{type_name(kind.key_type)},{type_name(kind.item_type)}>"
    if pa.types.is_list(kind):
        return f"array<{type_name(kind.value_type)}>"
    if pa.types.is_struct(kind):
        return f"struct<{','.join(f'{field.name}:{type_name(field.type)}' for field in kind)}>"
    if pa.types.is_dictionary(kind):
        return type_name(kind.value_type)
    if pa.types.is_decimal(kind):
        return f"decimal({kind.precision},{kind.scale})"
    if pa.types.is_timestamp(kind):
        return "timestamp"
    return "binary" if pa.types.is_fixed_size_binary(kind) else NAMES[kind]


def neutral(scalar):
    kind = scalar.type
    if not scalar.is_valid:
        return None
    if pa.types.is_map(kind) or pa.types.is_list(kind):
        return [neutral(item) for item in scalar.values]
    if pa.types.is_struct(kind):
        return [neutral(scalar[i]) for i in range(kind.num_fields)]
    if pa.types.is_timestamp(kind):
        return str(MICROS[kind.unit](scalar.value))
    if pa.types.is_date(kind):
        return str(scalar.value)
    value = scalar.as_py()
    if pa.types.is_floating(kind):
        return bits_of(float(value))
    if pa.types.is_decimal(kind):
        return unscaled(value, kind.scale)
    return value.hex() if isinstance(value, bytes) else value if isinstance(value, bool) else str(value)


def schema_of(columns):
    return pa.schema([(name, arrow_type(kind)) for name, kind in columns])


def write(path, format, table, options={}, stored=None):
    schema = schema_of(table["columns"])
    data = pa.table([pa.array(values, field.type) for values, field in zip(zip(*python_rows(table)), schema)], schema=schema)
    if stored:
        data = data.cast(pa.schema(zip(schema.names, map(pa.type_for_alias, stored))))
    if format == "csv":
        pa.csv.write_csv(data, path)
    elif "partition_cols" in options:
        pq.write_to_dataset(data, path, basename_template="part-{i}.parquet", **options)
    else:
        pq.write_table(data, path, **options)


def read(path, format, columns=None, file=False, quotedNulls=False):
    if file:
        data = pq.ParquetFile(path, coerce_int96_timestamp_unit="us").read()
    elif format == "json":
        fields = pa.json.ParseOptions(explicit_schema=schema_of(columns), unexpected_field_behavior="ignore")
        data = pa.concat_tables(pa.json.read_json(part, parse_options=fields) for part in Path(path).glob("part-*"))
    else:
        if format == "csv":
            nulls = pa.csv.ConvertOptions(null_values=[""], strings_can_be_null=True, quoted_strings_can_be_null=quotedNulls)
            nulls.column_types = schema_of(columns)
            format = ds.CsvFileFormat(pa.csv.ParseOptions(newlines_in_values=True), convert_options=nulls)
        data = ds.dataset(path, format=format, partitioning="hive").to_table()
    return {
        "columns": [[field.name, type_name(field.type)] for field in data.schema],
        "rows": [list(row) for row in zip(*([neutral(scalar) for scalar in column] for column in data.columns))],
    }


answers = [attempt(write if "table" in request else read, request) for request in json.load(sys.stdin)]
json.dump({"version": f"PyArrow {pa.__version__}", "answers": answers}, sys.stdout)
