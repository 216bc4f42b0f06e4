"""The algorithms and labs in PySpark. Each takes our inputs and parameters, and gives some fields of our result."""
