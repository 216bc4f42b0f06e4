/** Aggregate functions, and those that work only over a window. */
import { Column, type Operand } from "../column";
import {
  apply,
  binary,
  col,
  constant,
  exact,
  type Input,
  lit,
  nullary,
  type Text,
  unary,
  variadic,
} from "./arguments";

const distinct = ({ syntax }: Column): Column =>
  new Column(syntax.kind === "call" ? { ...syntax, distinct: true } : syntax);
const skipping = ({ syntax }: Column, ignoreNulls?: boolean): Column =>
  new Column(syntax.kind === "call" && ignoreNulls ? { ...syntax, ignoreNulls } : syntax);
const isStar = (column: Input): boolean => {
  const syntax = typeof column === "string" || column instanceof Column ? col(column).syntax : undefined;
  return syntax?.kind === "star" && !syntax.qualifier;
};

export const count = exact((column: Input) => apply("count", isStar(column) ? 1 : column));
export const count_distinct = (...columns: Input[]): Column => distinct(apply("count", ...columns));
/** @alias count_distinct */
export const countDistinct = count_distinct;
export const sum_distinct = exact((column: Input) => distinct(apply("sum", column)));
export const approx_count_distinct = exact((column: Input, relativeError?: Input) =>
  apply("approx_count_distinct", column, relativeError),
);
export const count_if = unary("count_if");
export const sum = unary("sum");
export const try_sum = unary("try_sum");
export const avg = unary("avg");
export const mean = unary("mean");
export const try_avg = unary("try_avg");
export const min = unary("min");
export const max = unary("max");
export const min_by = exact((value: Input, order: Input) => apply("min_by", value, order));
export const max_by = exact((value: Input, order: Input) => apply("max_by", value, order));
export const first = exact((column: Input, ignoreNulls?: Input) => apply("first", column, ignoreNulls));
export const last = exact((column: Input, ignoreNulls?: Input) => apply("last", column, ignoreNulls));
export const first_value = exact((column: Input, ignoreNulls?: Input) =>
  apply("first_value", column, ignoreNulls),
);
export const last_value = exact((column: Input, ignoreNulls?: Input) =>
  apply("last_value", column, ignoreNulls),
);
export const any_value = exact((column: Input, ignoreNulls?: Input) =>
  apply("any_value", column, ignoreNulls),
);
export const bool_and = unary("bool_and");
export const every = unary("every");
export const bool_or = unary("bool_or");
export const some = unary("some");
export const bit_and = unary("bit_and");
export const bit_or = unary("bit_or");
export const bit_xor = unary("bit_xor");
export const collect_list = unary("collect_list");
export const array_agg = unary("array_agg");
export const collect_set = unary("collect_set");
export const listagg = exact((column: Input, separator?: Text) =>
  apply("listagg", column, constant(separator)),
);
export const string_agg = exact((column: Input, separator?: Text) =>
  apply("string_agg", column, constant(separator)),
);

export const stddev = unary("stddev");
export const std = unary("std");
export const stddev_samp = unary("stddev_samp");
export const stddev_pop = unary("stddev_pop");
export const variance = unary("variance");
export const var_samp = unary("var_samp");
export const var_pop = unary("var_pop");
export const skewness = unary("skewness");
export const kurtosis = unary("kurtosis");
export const median = unary("median");
export const mode = exact((column: Input, deterministic?: Input) => apply("mode", column, deterministic));
export const corr = binary("corr");
export const covar_samp = binary("covar_samp");
export const covar_pop = binary("covar_pop");
export const regr_count = exact((y: Input, x: Input) => apply("regr_count", y, x));
export const regr_avgx = exact((y: Input, x: Input) => apply("regr_avgx", y, x));
export const regr_avgy = exact((y: Input, x: Input) => apply("regr_avgy", y, x));
export const regr_slope = exact((y: Input, x: Input) => apply("regr_slope", y, x));
export const regr_intercept = exact((y: Input, x: Input) => apply("regr_intercept", y, x));
export const regr_r2 = exact((y: Input, x: Input) => apply("regr_r2", y, x));
export const regr_sxx = exact((y: Input, x: Input) => apply("regr_sxx", y, x));
export const regr_syy = exact((y: Input, x: Input) => apply("regr_syy", y, x));
export const regr_sxy = exact((y: Input, x: Input) => apply("regr_sxy", y, x));

export type Fractions = Column | number | readonly number[];
const fractionsOf = (fractions: Fractions): Input =>
  typeof fractions === "number" || fractions instanceof Column ? fractions : apply("array", ...fractions);
export const percentile = exact((column: Input, fractions: Fractions, frequency?: Input) =>
  apply("percentile", column, fractionsOf(fractions), frequency),
);
const approximate =
  (name: string) =>
  (column: Input, fractions: Fractions, accuracy?: Column | number): Column =>
    apply(name, column, fractionsOf(fractions), accuracy);
export const percentile_approx = exact(approximate("percentile_approx"));
export const approx_percentile = exact(approximate("approx_percentile"));

export const grouping = unary("grouping");
export const grouping_id = variadic("grouping_id");

export const row_number = nullary("row_number");
export const rank = nullary("rank");
export const dense_rank = nullary("dense_rank");
export const percent_rank = nullary("percent_rank");
export const cume_dist = nullary("cume_dist");
export const ntile = exact((buckets: number) => apply("ntile", buckets));
export const lag = exact((column: Input, offset?: number, fallback?: Operand) =>
  apply("lag", column, offset ?? 1, lit(fallback ?? null)),
);
export const lead = exact((column: Input, offset?: number, fallback?: Operand) =>
  apply("lead", column, offset ?? 1, lit(fallback ?? null)),
);
export const nth_value = exact((column: Input, position: number, ignoreNulls?: boolean) =>
  skipping(apply("nth_value", column, position), ignoreNulls),
);
