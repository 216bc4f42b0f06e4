-- Where Java's regular expressions and JavaScript's part ways. All on columns.
SELECT regexp_replace(s, p, '<$0>') FROM VALUES ('a\n', '$'), ('a\r\n', '$'), ('a\nb\n', '(?m)$'), ('a\nb\n', '(?m)^'), ('', '(?m)^'), ('a\rb', '.'), ('a\u2028b', '.+'), ('abc', 'b*'), ('abc', 'b*?'), ('aab', 'a|'), ('ab', '|a'), ('a b', '\\b'), ('a b', '\\B'), ('a\n', '\\Z'), ('a\n', '\\z') t(s, p);
SELECT regexp_replace(s, p, '<$0>') FROM VALUES ('été x_1', '\\w+'), ('été x_1', '\\b\\w+\\b'), ('été', '\\W'), ('٣3', '\\d'), ('a\u00a0b\u000bc', '\\s'), ('\ufeff', '\\s'), ('a😀b', '[^a]'), ('a😀b', '.'), ('a😀b', '[😀-😁]'), ('a😀b', '\\W'), ('a😀b', '[^\\x00-\\x7F]'), ('a😀b', '\\p{So}'), ('a😀b', '\\x{1F600}'), ('a😀b', '[\\uD83D\\uDE00]'), ('e\u0301', '\\p{M}'), ('中a', '\\p{IsHan}') t(s, p);
SELECT regexp_replace(s, p, '-') FROM VALUES ('a😀b', '[\\uD800-\\uDFFF]'), ('a😀b', '[\\uD83C-\\uDBFF\\uDC00-\\uDFFF]+'), ('a😀b', '[^\\u0000-\\uFFFF]') t(s, p);
-- differs: An empty match beside a character beyond U+FFFF
SELECT regexp_count(s, p), size(regexp_extract_all(s, p, 0)), size(split(s, p)) FROM VALUES ('a😀b', ''), ('😀', 'x*'), ('😀😀', '(?=.)'), ('a😀', '\\B') t(s, p);
SELECT regexp_replace(s, p, '<$0>') FROM VALUES ('a]b-c^', '[]^-]'), ('a-z', '[a\\-z]'), ('a&b', '[a&]'), ('a[b', '[\\[]'), (':alph', '[[:alpha:]]'), ('a.b', '[.]'), ('a$b', '[$]'), ('ab1', '[^\\d\\s]'), ('ab1 ', '[\\D&&\\S]'), ('abc', '[^a[b]]'), ('a-1', '[\\d-a]'), ('+,-', '[+--]'), ('a/b', '\\/'), ('a"b', '\\"'), ('a_b', '\\_'), ('a]', ']'), ('a b', '\\ '), ('a#b', '[#]'), ('abc', '[a-c&&b-d&&[^c]]') t(s, p);
SELECT regexp_replace(s, p, '<$0>') FROM VALUES ('Kk\u212a', '(?i)k'), ('Kk\u212a', '(?iu)k'), ('sSſ', '(?iu)S'), ('σςΣ', '(?iu)σ'), ('σςΣ', '(?iu)Σ'), ('iIİı', '(?iu)i'), ('ÉéEe', '(?iu)[à-ÿ]'), ('aA', '(?i)\\p{Lu}'), ('aA', '(?i)\\x41'), ('aAbB', '(?i)a|b'), ('aAbB', '((?i)a)|b'), ('aAbB', '(?i)a(?-i)|b'), ('µΜμ', '(?iu)μ') t(s, p);
SELECT regexp_replace(s, p, '<$0>') FROM VALUES ('aaa', '(a*)*'), ('aab', '(a|ab)*'), ('ab', '(?:a?)*?b'), ('aaaa', 'a{2,}?'), ('aaaa', 'a{0}'), ('ab', '(?:a|)+'), ('abab', '(?<=ab)a'), ('aab', '(?<=a{1,2})b'), ('aab', '(?<!a|aa)b'), ('ab', '(?=a)*b'), ('ab', '^*a') t(s, p);
SELECT regexp_extract(s, p, 1) FROM VALUES ('b', '(a*)?b'), ('abc', '(\\w)+'), ('ab,cd,', '(?:(\\w+),)*'), ('ab', '(?=(a))'), ('ab', '(a)|b'), ('1.2.3', '(\\d+\\.?)+') t(s, p);
SELECT regexp_replace(s, '(a)(b)?', r) FROM VALUES ('a', '$2'), ('ab', '$10'), ('ab', '\\\\'), ('ab', '\\n'), ('ab', '$01'), ('x', '$9'), ('x', '$'), ('ab', '&'), ('ab', '😀$1') t(s, r);
SELECT regexp_replace(s, '(?<x>a)', '$' || '{x}$' || '{x}') AS twice FROM VALUES ('ab') t(s);
SELECT regexp_replace(s, 'a', '$1') FROM VALUES ('a') t(s);
SELECT regexp_replace(s, 'a', '$') FROM VALUES ('a') t(s);
SELECT regexp_replace(s, 'a', '\\') FROM VALUES ('a') t(s);
SELECT regexp_replace(s, 'a', 'b', 3), regexp_replace(s, '(?<=a)a', 'b', 2), regexp_replace(s, '$', '!', 3), regexp_replace(s, '\\ba', '!', 2) FROM VALUES ('😀aa'), ('aaa'), ('aa'), ('') t(s);
SELECT regexp_instr(s, 'b'), regexp_substr(s, '.b'), regexp_instr(s, ''), regexp_instr(s, '(a)(b)', 2) FROM VALUES ('😀😀b'), ('ab'), ('') t(s);
SELECT split(s, p, n) FROM VALUES ('a1b2', '\\d', -1), ('1a', '\\d', -1), ('abc', '', -1), ('abc', '', 3), ('abc', '', 4), ('abc', '', 1), ('abc', '(?:)', -1), ('abc', '(?:)', 2), ('a b', '\\b', -1), ('a,b', ',*', -1), ('a\tb', '\t', -1), ('a\tb', '\\t', -1), ('a]b', ']', -1), ('a}b', '}', -1), ('a😀b', '😀', -1), ('a$', '$', -1), ('a^b', '^', -1), ('a\\b', '\\\\', -1), ('', 'x*', -1), ('a, b,c', ',\\s*', 2), ('aéb', '\\é', -1) t(s, p, n);
SELECT s RLIKE '(?<=a*)b', s RLIKE '(?<=a+)b' FROM VALUES ('ab'), ('b') t(s);
SELECT s RLIKE 'a{,2}' FROM VALUES ('a') t(s);
SELECT s RLIKE '{a}' FROM VALUES ('{a}') t(s);
SELECT s RLIKE '\\y' FROM VALUES ('y') t(s);
SELECT s RLIKE '[^]' FROM VALUES ('y') t(s);
SELECT s RLIKE '(?P<x>a)' FROM VALUES ('a') t(s);
SELECT s RLIKE '[\\b]' FROM VALUES ('a') t(s);
SELECT s RLIKE 'a**' FROM VALUES ('a') t(s);
SELECT s RLIKE '(' FROM VALUES (CAST(NULL AS STRING)) t(s);
SELECT regexp_extract(s, '^(\\S+) \\S+ \\S+ \\[([^\\]]+)\\] "(\\w+) ([^"]*?)(?: HTTP/[\\d.]+)?" (\\d{3}) (\\d+|-)$', g) FROM VALUES ('h - - [01/Jul/1995:00:00:01 -0400] "GET /a b HTTP/1.0" 200 -') a(s), VALUES (1), (2), (4), (6) b(g);
SELECT regexp_replace(s, '(\\w+) \\1', '$1'), regexp_replace(s, '(.)\\1+', '$1'), regexp_replace(s, '\\p{Punct}|\\p{Cntrl}', ''), regexp_replace(s, '[\\p{P}\\p{S}]', '') FROM VALUES ('the the cat!!'), ('«été» 😀😀 $5\t') t(s);
-- refused
SELECT regexp_replace(s, '(?i)\\b(\\w+) \\1\\b', '$1') FROM VALUES ('The the cat') t(s);
SELECT regexp_replace(s, '\\p{InCombiningDiacriticalMarks}', '') FROM VALUES ('e\u0301') t(s);
SELECT regexp_replace(s, '(?x) [a b] \\  c # d', '-'), regexp_replace(s, '(?d)a.', '-'), regexp_replace(s, '(?U)\\b\\w', '-') FROM VALUES ('a c'), ('  c'), ('a\r'), ('éa b') t(s);
SELECT str_to_map(s, '[,;]', '\\s*=\\s*') FROM VALUES ('a = 1;b=;c,=4'), ('😀=😁') t(s);
-- refused
SELECT regexp_replace(s, p, '<$0>') FROM VALUES ('ab', '(?:|a)*') t(s, p);
-- refused
SELECT regexp_replace(s, p, '<$0>') FROM VALUES ('aaa', '(?:a*?)*') t(s, p);
-- refused
SELECT regexp_replace(s, p, '<$0>') FROM VALUES ('aaa', '(?:a??)+') t(s, p);
-- refused
SELECT regexp_replace(s, p, '<$0>') FROM VALUES ('ab', '(?:|a)?') t(s, p);
-- refused
SELECT regexp_extract(s, p, 1) FROM VALUES ('aaa', '(a*)*') t(s, p);
-- refused
SELECT regexp_extract(s, p, 1) FROM VALUES ('aaa', '(a*)+') t(s, p);
-- refused
SELECT regexp_extract(s, p, 1) FROM VALUES ('aaab', '(?<=(a{1,3}))b') t(s, p);
-- refused
SELECT regexp_extract(s, p, 1) FROM VALUES ('a b ', '(\\w*\\s*)+') t(s, p);
SELECT regexp_replace(s, '\\p{InGreek}', 'g'), regexp_replace(s, '\\p{InCyrillic}|\\p{InArabic}', 'c'), regexp_replace(s, '[\\P{InBasicLatin}&&\\P{InCJKUnifiedIdeographs}]', '?') FROM VALUES ('aαяب中é') t(s);
-- differs: A group that matched only in a failed attempt
SELECT regexp_replace(s, '(?!(b))', '<$1>') FROM VALUES ('ba') t(s);
