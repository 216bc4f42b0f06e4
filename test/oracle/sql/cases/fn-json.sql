SELECT p, get_json_object('{"a": {"b": [1, 2.50, {"c": "x\\ny"}], "n": null}, "s": "é", "t": true, "big": 12345678901234567890, "e": 1e3, "k y": 1, "r": [{"v": 1}, {"v": "w"}, {}], "one": [{"v": "w"}], "m": [[1, 2], [3]]}', p) FROM VALUES ('$'), ('$.a'), ('$.a.b[0]'), ('$.a.b[1]'), ('$.a.b[2].c'), ('$.a.b[9]'), ('$.a.n'), ('$.s'), ('$.t'), ('$.big'), ('$.e'), ("$['k y']"), ('$.r[*].v'), ('$.one[*].v'), ('$.r[*].z'), ('$.r.v'), ('$.m[*]'), ('$.m[*][0]'), ('$.m[*][*]'), ('$.m[0][*]'), ('$.one[*]'), ('$.z'), ('a'), ('$.'), ('$.*'), (NULL) t(p);
SELECT get_json_object(j, '$.a') FROM VALUES ('{"a": 1'), ('nonsense'), (''), ("{'a': 'x'}"), ('[{"a": 1}]'), ('{"a": 1} trailing'), ('{"a": 1, "a": 2}'), ('{"a": 01}'), (NULL) t(j);
SELECT json_array_length(j), json_object_keys(j) FROM VALUES ('[1, [2, 3], {}]'), ('[]'), ('{"b": 1, "2": {"c": 1}}'), ('[1'), ('3'), (NULL) t(j);
SELECT from_json(j, 'a INT, b STRING, c ARRAY<DOUBLE>') FROM VALUES ('{"a": 1, "b": "x", "c": [1, 2.5, null]}'), ('{"b": {"k": [1, 2.50]}, "z": 1}'), ('{"a": "1", "b": 2}'), ('{"a": 1.5, "b": true}'), ('{"a": 3000000000}'), ('{"A": 1}'), ('{"a": 1, "c": [1, "x"]}'), ('{"a": 1'), ('[{"a": 1}]'), ('3'), ('null'), (''), (NULL) t(j);
SELECT from_json('[1, 2]', 'ARRAY<BIGINT>'), from_json('{"a": 1}', 'MAP<STRING, INT>'), from_json('{"a": 1}', 'ARRAY<STRUCT<a: INT>>'), from_json('x', 'ARRAY<INT>'), from_json('{"a": "x"}', 'MAP<STRING, INT>'), from_json('{"s": {"a": "x", "b": 2}, "n": 1}', 's STRUCT<a: INT, b: INT>, n INT');
SELECT from_json('{"d": "2025-03-04", "t": "2025-03-04T10:00:00+01:00", "m": 1.255, "l": 9007199254740993, "b": "AQI=", "f": "NaN", "o": false, "u": 60}', 'd DATE, t TIMESTAMP, m DECIMAL(5,2), l BIGINT, b BINARY, f FLOAT, o BOOLEAN, u TIMESTAMP');
SELECT from_json('{"d": "04/03/2025"}', 'd DATE', map('dateFormat', 'dd/MM/yyyy'));
SELECT from_json('{"a": "x"}', 'a INT', map('mode', 'FAILFAST'));
SELECT from_json('1', 'INT');
SELECT from_json('{}', s) FROM VALUES ('a INT') t(s);
SELECT to_json(named_struct('a', 1, 'n', NULL, 's', 'q"\n😀', 'd', 1E10D, 'm', 1.50, 'b', true, 'x', X'0102', 'nan', double('NaN'), 'f', 0.1F)), to_json(array(1, NULL)), to_json(map(1, array('a'), 2, NULL)), to_json(named_struct('d', DATE'2025-03-04', 't', TIMESTAMP'2025-03-04 10:11:12.345678', 'i', INTERVAL 1 DAY));
SELECT to_json(named_struct('d', DATE'2025-03-04', 'n', NULL), map('dateFormat', 'dd/MM/yyyy', 'ignoreNullFields', 'false'));
SELECT to_json(1);
SELECT from_json(j, 'a TIMESTAMP, b DECIMAL(5,2), c BOOLEAN, d MAP<STRING,INT>, f FLOAT') AS v FROM VALUES ('{"a": 1700000000, "b": 1.005}'), ('{"a": "2024-01-01T10:00:00+02:00", "b": "1,234.5"}'), ('{"b": "12.5", "c": "true"}'), ('{"f": 1e40}'), ('{"b": 12345, "c": true}'), ('{"a": "2024-01-01 10:00:00 Europe/Paris"}'), ('{"d": {"x": "y"}, "c": false}') t(j);
-- differs: `from_json` of a key twice in a map
SELECT from_json(j, 'd MAP<STRING,INT>, g TINYINT') AS v FROM VALUES ('{"d": {"x": 1, "x": 2}, "g": 200}') t(j);
-- differs: A DECIMAL below 0.000001
SELECT to_json(array(x)), format_string('%s', x) FROM VALUES (0.00000001) t(x);
