/** Functions of dates and timestamps. A parameter of the type `Text` takes a string as a constant. */
import type { Column } from "../column";
import { apply, constant, exact, type Input, nullary, type Text, unary } from "./arguments";

export const current_date = nullary("current_date");
export const curdate = nullary("curdate");
export const current_timestamp = nullary("current_timestamp");
export const now = nullary("now");
export const current_timezone = nullary("current_timezone");

export const year = unary("year");
export const quarter = unary("quarter");
export const month = unary("month");
export const weekofyear = unary("weekofyear");
export const day = unary("day");
export const dayofmonth = unary("dayofmonth");
export const dayofyear = unary("dayofyear");
export const dayofweek = unary("dayofweek");
export const weekday = unary("weekday");
export const dayname = unary("dayname");
export const monthname = unary("monthname");
export const hour = unary("hour");
export const minute = unary("minute");
export const second = unary("second");
export const extract = exact((field: Text, source: Input) => apply("extract", constant(field), source));
export const date_part = exact((field: Text, source: Input) => apply("date_part", constant(field), source));
export const datepart = exact((field: Text, source: Input) => apply("datepart", constant(field), source));

export const date_add = exact((date: Input, days: Input) => apply("date_add", date, days));
export const dateadd = exact((date: Input, days: Input) => apply("dateadd", date, days));
export const date_sub = exact((date: Input, days: Input) => apply("date_sub", date, days));
export const add_months = exact((date: Input, months: Input) => apply("add_months", date, months));
export const datediff = exact((end: Input, start: Input) => apply("datediff", end, start));
export const date_diff = exact((end: Input, start: Input) => apply("date_diff", end, start));
export const months_between = exact((end: Input, start: Input, rounded?: Input) =>
  apply("months_between", end, start, rounded),
);
export const timestamp_add = exact((unit: Text, count: Input, moment: Input) =>
  apply("timestampadd", constant(unit), count, moment),
);
export const timestamp_diff = exact((unit: Text, start: Input, end: Input) =>
  apply("timestampdiff", constant(unit), start, end),
);
export const last_day = unary("last_day");
export const next_day = exact((date: Input, weekday: Text) => apply("next_day", date, constant(weekday)));
export const trunc = exact((date: Input, unit: Text) => apply("trunc", date, constant(unit)));
export const date_trunc = exact((unit: Text, moment: Input) => apply("date_trunc", constant(unit), moment));

export const to_date = exact((text: Input, pattern?: Text) => apply("to_date", text, constant(pattern)));
export const try_to_date = exact((text: Input, pattern?: Text) =>
  apply("try_to_date", text, constant(pattern)),
);
export const to_timestamp = exact((text: Input, pattern?: Text) =>
  apply("to_timestamp", text, constant(pattern)),
);
export const try_to_timestamp = exact((text: Input, pattern?: Input) =>
  apply("try_to_timestamp", text, pattern),
);
export const to_unix_timestamp = exact((text: Input, pattern?: Input) =>
  apply("to_unix_timestamp", text, pattern),
);
export const unix_timestamp = exact((text?: Input, pattern?: Text) =>
  apply("unix_timestamp", text, constant(pattern)),
);
export const date_format = exact((moment: Input, pattern: Text) =>
  apply("date_format", moment, constant(pattern)),
);
export const from_unixtime = exact((seconds: Input, pattern?: Text) =>
  apply("from_unixtime", seconds, constant(pattern)),
);

export const make_date = exact((year: Input, month: Input, day: Input) =>
  apply("make_date", year, month, day),
);
type TimeParts = [
  year: Input,
  month: Input,
  day: Input,
  hour: Input,
  minute: Input,
  second: Input,
  zone?: Input,
];
export const make_timestamp = (...parts: TimeParts): Column => apply("make_timestamp", ...parts);
export const try_make_timestamp = (...parts: TimeParts): Column => apply("try_make_timestamp", ...parts);
export const make_ym_interval = exact((years?: Input, months?: Input) =>
  apply("make_ym_interval", years, months),
);
export const make_dt_interval = exact((days?: Input, hours?: Input, minutes?: Input, seconds?: Input) =>
  apply("make_dt_interval", days, hours, minutes, seconds),
);
export const unix_date = unary("unix_date");
export const date_from_unix_date = unary("date_from_unix_date");
export const unix_seconds = unary("unix_seconds");
export const unix_millis = unary("unix_millis");
export const unix_micros = unary("unix_micros");
export const timestamp_seconds = unary("timestamp_seconds");
export const timestamp_millis = unary("timestamp_millis");
export const timestamp_micros = unary("timestamp_micros");
export const from_utc_timestamp = exact((moment: Input, zone: Text) =>
  apply("from_utc_timestamp", moment, constant(zone)),
);
export const to_utc_timestamp = exact((moment: Input, zone: Text) =>
  apply("to_utc_timestamp", moment, constant(zone)),
);
