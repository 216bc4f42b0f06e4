/** Functions of numbers. */
import { apply, binary, exact, type Input, nullary, unary } from "./arguments";

export const abs = unary("abs");
export const negative = unary("negative");
export const negate = unary("negative");
export const positive = unary("positive");
export const sign = unary("sign");
export const signum = unary("signum");
export const factorial = unary("factorial");
export const pmod = binary("pmod");
export const try_add = binary("try_add");
export const try_subtract = binary("try_subtract");
export const try_multiply = binary("try_multiply");
export const try_divide = binary("try_divide");
export const try_mod = binary("try_mod");

export const round = exact((value: Input, places?: Input) => apply("round", value, places));
export const bround = exact((value: Input, places?: Input) => apply("bround", value, places));
export const floor = exact((value: Input, places?: Input) => apply("floor", value, places));
export const ceil = exact((value: Input, places?: Input) => apply("ceil", value, places));
export const ceiling = exact((value: Input, places?: Input) => apply("ceiling", value, places));
export const rint = unary("rint");

export const e = nullary("e");
export const pi = nullary("pi");
export const sqrt = unary("sqrt");
export const cbrt = unary("cbrt");
export const exp = unary("exp");
export const expm1 = unary("expm1");
export const ln = unary("ln");
export const log10 = unary("log10");
export const log2 = unary("log2");
export const log1p = unary("log1p");
export const pow = exact((base: Input, exponent: Input) => apply("pow", base, exponent));
export const power = exact((base: Input, exponent: Input) => apply("power", base, exponent));
/** `log(x)`, or `log(base, x)`. */
export const log = exact((first: Input, second?: Input) => apply("log", first, second));
export const hypot = binary("hypot");
export const width_bucket = exact((value: Input, from: Input, to: Input, buckets: Input) =>
  apply("width_bucket", value, from, to, buckets),
);

export const sin = unary("sin");
export const cos = unary("cos");
export const tan = unary("tan");
export const cot = unary("cot");
export const sec = unary("sec");
export const csc = unary("csc");
export const asin = unary("asin");
export const acos = unary("acos");
export const atan = unary("atan");
export const sinh = unary("sinh");
export const cosh = unary("cosh");
export const tanh = unary("tanh");
export const asinh = unary("asinh");
export const acosh = unary("acosh");
export const atanh = unary("atanh");
export const degrees = unary("degrees");
export const radians = unary("radians");
export const atan2 = exact((y: Input, x: Input) => apply("atan2", y, x));

export const bitwise_not = unary("~");
export const bit_count = unary("bit_count");
export const bin = unary("bin");
export const shiftleft = exact((value: Input, bits: Input) => apply("shiftleft", value, bits));
export const shiftright = exact((value: Input, bits: Input) => apply("shiftright", value, bits));
export const shiftrightunsigned = exact((value: Input, bits: Input) =>
  apply("shiftrightunsigned", value, bits),
);
export const bit_get = exact((value: Input, position: Input) => apply("bit_get", value, position));
export const getbit = exact((value: Input, position: Input) => apply("getbit", value, position));
export const conv = exact((digits: Input, fromBase: Input, toBase: Input) =>
  apply("conv", digits, fromBase, toBase),
);
