-- function-names.test.ts reads Spark's list from the recording.
-- differs: the functions that Spark has beyond
SHOW FUNCTIONS;

-- refused
SELECT from_csv('1', 'a INT') AS x;
-- refused
SELECT xpath_int('<a>1</a>', 'a') AS x;
SELECT form_json('{}', 'a INT') AS x;
