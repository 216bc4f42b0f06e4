-- The functions that take no implicit cast, and the types next to them that they do take.
SELECT array_repeat(1, tiny) FROM atoms WHERE id = 1;
SELECT array_repeat(1, big) FROM atoms WHERE id = 1;
SELECT array_insert(array(1), big, 1) FROM atoms WHERE id = 1;
SELECT format_number(s, 2) FROM atoms WHERE id = 1;
SELECT format_number(d, tiny) FROM atoms WHERE id = 1;
SELECT format_number(d, d) FROM atoms WHERE id = 1;
SELECT timestamp_millis(dec) FROM atoms WHERE id = 1;
SELECT timestamp_micros(s) FROM atoms WHERE id = 1;
SELECT timestamp_seconds(s) FROM atoms WHERE id = 1;
SELECT unix_date(ts) FROM atoms WHERE id = 1;
SELECT unix_seconds(day) FROM atoms WHERE id = 1;
SELECT unix_millis(s) FROM atoms WHERE id = 1;
SELECT unix_timestamp(i, 'y') FROM atoms WHERE id = 1;
SELECT to_unix_timestamp(flag) FROM atoms WHERE id = 1;
SELECT get_json_object(i, '$') FROM atoms WHERE id = 1;
SELECT json_array_length(day) FROM atoms WHERE id = 1;
SELECT json_object_keys(i) FROM atoms WHERE id = 1;
SELECT str_to_map(i) FROM atoms WHERE id = 1;
SELECT mask(i) FROM atoms WHERE id = 1;
SELECT array_insert(array(1), tiny, 2), timestamp_millis(tiny), timestamp_micros(i), bit_count(NULL), format_number(d, NULL), unix_date(NULL), unix_timestamp(day, 'y'), mask(s, NULL) FROM atoms WHERE id = 1;
-- differs: Some arguments that Spark does not cast
SELECT array_join(nums, 0) FROM nested;
SELECT from_json(i, 'a INT') FROM atoms WHERE id = 1;
