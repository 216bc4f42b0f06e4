/** Functions of dates and timestamps. A parameter of the type `Text` takes a string as a constant. */
import type { Column } from "../column";
import { apply, constant, type Input, nullary, type Text, unary } from "./arguments";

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
export const extract = (field: Text, source: Input): Column => apply("extract", constant(field), source);
export const date_part = (field: Text, source: Input): Column => apply("date_part", constant(field), source);
export const datepart = (field: Text, source: Input): Column => apply("datepart", constant(field), source);

export const date_add = (date: Input, days: Input): Column => apply("date_add", date, days);
export const dateadd = (date: Input, days: Input): Column => apply("dateadd", date, days);
export const date_sub = (date: Input, days: Input): Column => apply("date_sub", date, days);
export const add_months = (date: Input, months: Input): Column => apply("add_months", date, months);
export const datediff = (end: Input, start: Input): Column => apply("datediff", end, start);
export const date_diff = (end: Input, start: Input): Column => apply("date_diff", end, start);
export const months_between = (end: Input, start: Input, rounded?: Input): Column =>
  apply("months_between", end, start, rounded);
export const timestamp_add = (unit: Text, count: Input, moment: Input): Column =>
  apply("timestampadd", constant(unit), count, moment);
export const timestamp_diff = (unit: Text, start: Input, end: Input): Column =>
  apply("timestampdiff", constant(unit), start, end);
export const last_day = unary("last_day");
export const next_day = (date: Input, weekday: Text): Column => apply("next_day", date, constant(weekday));
export const trunc = (date: Input, unit: Text): Column => apply("trunc", date, constant(unit));
export const date_trunc = (unit: Text, moment: Input): Column => apply("date_trunc", constant(unit), moment);

export const to_date = (text: Input, pattern?: Text): Column => apply("to_date", text, constant(pattern));
export const try_to_date = (text: Input, pattern?: Text): Column =>
  apply("try_to_date", text, constant(pattern));
export const to_timestamp = (text: Input, pattern?: Text): Column =>
  apply("to_timestamp", text, constant(pattern));
export const try_to_timestamp = (text: Input, pattern?: Input): Column =>
  apply("try_to_timestamp", text, pattern);
export const to_unix_timestamp = (text: Input, pattern?: Input): Column =>
  apply("to_unix_timestamp", text, pattern);
export const unix_timestamp = (text?: Input, pattern?: Text): Column =>
  apply("unix_timestamp", text, constant(pattern));
export const date_format = (moment: Input, pattern: Text): Column =>
  apply("date_format", moment, constant(pattern));
export const from_unixtime = (seconds: Input, pattern?: Text): Column =>
  apply("from_unixtime", seconds, constant(pattern));

export const make_date = (year: Input, month: Input, day: Input): Column =>
  apply("make_date", year, month, day);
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
export const make_ym_interval = (years?: Input, months?: Input): Column =>
  apply("make_ym_interval", years, months);
export const make_dt_interval = (days?: Input, hours?: Input, minutes?: Input, seconds?: Input): Column =>
  apply("make_dt_interval", days, hours, minutes, seconds);
export const unix_date = unary("unix_date");
export const date_from_unix_date = unary("date_from_unix_date");
export const unix_seconds = unary("unix_seconds");
export const unix_millis = unary("unix_millis");
export const unix_micros = unary("unix_micros");
export const timestamp_seconds = unary("timestamp_seconds");
export const timestamp_millis = unary("timestamp_millis");
export const timestamp_micros = unary("timestamp_micros");
export const from_utc_timestamp = (moment: Input, zone: Text): Column =>
  apply("from_utc_timestamp", moment, constant(zone));
export const to_utc_timestamp = (moment: Input, zone: Text): Column =>
  apply("to_utc_timestamp", moment, constant(zone));
