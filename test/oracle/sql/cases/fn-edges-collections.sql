-- NaN, signed zeros, nulls and mixed types inside arrays and maps. All on columns.
SELECT array_distinct(a), sort_array(a), array_sort(a), array_max(a), array_min(a), array_contains(a, 0D), array_position(a, double('NaN')), array_remove(a, 0D) FROM VALUES (array(0D, double('-0'), double('NaN'), double('NaN'), NULL, NULL)), (array(double('-0'), 0D, double('-Infinity'))) t(a);
SELECT array_union(a, b), array_intersect(a, b), array_except(a, b), arrays_overlap(a, b) FROM VALUES (array(double('NaN'), 1D), array(double('NaN'))), (array(double('-0')), array(0D)), (array(NULL, 1D, 1D), array(NULL, 2D)), (array(), array(NULL)) t(a, b);
SELECT sort_array(a), sort_array(a, false) FROM VALUES (array(0D, double('-0'), 0D, double('NaN'), -1D)) t(a);
SELECT array_distinct(items), sort_array(items), array_max(items), array_distinct(grid), sort_array(grid, false), array_min(grid), array_contains(grid, array(4, NULL)), array_position(items, named_struct('k', 2, 'v', 'q')) FROM nested;
SELECT array_join(words, '-'), array_join(words, '-', '?'), array_join(nums, ''), concat_ws('-', words, words), concat(nums, array(1.5)), reverse(words), flatten(grid), size(m), string(items), string(m), string(st) FROM nested;
SELECT array_join(a, ',') FROM VALUES (array('', 'a')), (array(NULL, '', '')), (array(NULL)) t(a);
SELECT try_element_at(nums, -1), get(nums, -1), get(nums, 2), slice(nums, -2, 5), slice(nums, -4, 2), slice(nums, 4, 1), slice(nums, 2, 2147483647), array_insert(nums, -5, 9), array_insert(nums, 5, NULL), array_append(nums, NULL), array_remove(nums, NULL), array_contains(nums, 2L), array_contains(nums, 2.5) FROM nested;
SELECT element_at(m, 'a'), m['zz'], try_element_at(m, 'A'), map_contains_key(m, 'a'), map_concat(m, map('z', 1.5)), map_filter(m, (k, v) -> v > 1), transform_values(m, (k, v) -> k || v), map_from_entries(map_entries(m)), map_zip_with(m, map('c', 1, 'd', 2), (k, a, b) -> coalesce(a, 0) + b) FROM nested;
SELECT map(k, 1)[0D], map(k, 1)[double('NaN')], map_keys(map(k, 1)) FROM VALUES (double('-0')), (double('NaN')) t(k);
SELECT map(a, 1, b, 2) FROM VALUES (double('-0'), 0D) t(a, b);
SELECT map(a, 1, b, 2) FROM VALUES (double('NaN'), double('NaN')) t(a, b);
SELECT arrays_zip(nums, words) AS a, arrays_zip(items.k, items.v) AS b, arrays_zip(nums, reverse(nums)) AS c FROM nested;
SELECT arrays_zip(s.a, s.b) AS z FROM VALUES (named_struct('a', array(1), 'b', array(2))) t(s);
SELECT transform(nums, (x, i) -> x * i + id) AS a, filter(nums, x -> x <> id) AS b, exists(nums, x -> x > 2) AS c, forall(nums, x -> x = 2) AS d, aggregate(nums, 0L, (s, x) -> s + x, s -> s / 2) AS e, zip_with(nums, words, (n, w) -> concat(n, w)) AS f, transform(grid, r -> transform(r, x -> x + size(r))) AS g FROM nested;
SELECT array_sort(a, (x, y) -> length(x) - length(y)) AS s FROM VALUES (array('bb', 'a', 'cc', 'b', 'aa')) t(a);
SELECT sequence(a, b), sequence(a, b, b - a) FROM VALUES (1, 1), (3, 1), (2147483646, 2147483647), (-2147483647, -2147483648) t(a, b);
SELECT nums = array(2, NULL, 2), nums < array(2, 1), st = named_struct('x', NULL, 'y', 'two'), nums IN (array(2, NULL, 2)), greatest(nums, array(2, 5)), nullif(nums, array(3, 1, 2)) FROM nested;
SELECT array_except(a, array(1D)), array_distinct(array(a)), map_keys(map(a, 1)), map_keys(map_from_arrays(a, a)) FROM VALUES (array(double('-0'))) t(a);
