/** Functions of doubles. They are generated code, so a formula over them is one loop with no calls. */
import { literal } from "../../expressions/expression";
import type { Scope } from "../code";
import type { Computed, FunctionTable, Macro } from "../definition";
import { fixed, type Plain, printed } from "../rows";
import { typed } from "../signatures";

type Formula = (x: string, y: string, scope: Scope) => string;

/** Spark prints most of these in capitals. */
const inCapitals: Computed["print"] = (args, { name }) => `${name.toUpperCase()}(${args.join(", ")})`;

/** Without a formula, it is the function of the same name in `Math`. */
function real(doc: string, formula?: Formula, arity = 1): Computed {
  return {
    takes: arity === 1 ? "a number" : "two numbers",
    doc,
    arity,
    signature: typed(["double"], "double"),
    print: inCapitals,
    strict: (args, { name }, scope) =>
      formula ? `(${formula(args[0]!, args[1]!, scope)})` : `Math.${name}(${args.join(", ")})`,
  };
}

function logarithm(doc: string, of: (x: number) => number, bound = 0): Plain {
  const orNull = (x: number): number | null => (x <= bound ? null : of(x));
  return {
    ...fixed({ x: "double" }, "double", { doc: `${doc} Null outside its domain.`, orNull }),
    print: inCapitals,
  };
}

function constant(doc: string, value: number): Macro {
  return { takes: "no arguments", doc, arity: 0, print: inCapitals, rewrite: () => literal(value, "double") };
}

/** Node's own is a digit off for 10 to the power of -4. One division of exact numbers is not. */
function power(x: number, y: number): number {
  const inverse = y < 0 && Number.isInteger(x) && Number.isInteger(y) ? x ** -y : Infinity;
  return Math.abs(inverse) <= 1e22 ? 1 / inverse : x ** y;
}

/** A square is one multiplication. Of a constant exponent, the JIT keeps only the branch that is taken. */
const POWER = real(
  "x to the power of y.",
  (x, y, scope) => `${y} === 2 ? ${x} * ${x} : ${scope.constant(power)}(${x}, ${y})`,
  2,
);
const SIGN = real("-1.0, 0.0 or 1.0.", (x) => `Math.sign(${x})`);

export const REAL: FunctionTable = {
  sqrt: real("The square root."),
  cbrt: real("The cube root."),
  pow: { ...POWER, print: printed("pow") },
  power: POWER,
  hypot: real("The square root of x² + y².", undefined, 2),
  exp: real("e to the power of x."),
  expm1: real("`exp(x) - 1`, accurate near 0."),
  ln: { ...logarithm("The natural logarithm.", Math.log), print: printed("ln") },
  log: {
    ...fixed({ base: "double", x: "double" }, "double", {
      doc: "The logarithm to a base, by default e. Null outside its domain.",
      optional: 1,
      orNull: (first: number, x?: number) =>
        first <= 0 || (x !== undefined && x <= 0)
          ? null
          : x === undefined
            ? Math.log(first)
            : Math.log(x) / Math.log(first),
    }),
    takes: "x DOUBLE, or base DOUBLE and then x DOUBLE",
    print: (args) => `LOG(${args.length === 1 ? "E(), " : ""}${args.join(", ")})`,
  },
  log10: logarithm("The logarithm to base 10.", Math.log10),
  log2: logarithm("The logarithm to base 2.", (x) => Math.log(x) / Math.LN2),
  log1p: logarithm("`ln(1 + x)`, accurate near 0.", Math.log1p, -1),
  sign: { ...SIGN, print: printed("sign") },
  signum: SIGN,
  sin: real("The sine of an angle in radians."),
  cos: real("The cosine of an angle in radians."),
  tan: real("The tangent of an angle in radians."),
  cot: real("The cotangent.", (x) => `1 / Math.tan(${x})`),
  sec: real("The secant.", (x) => `1 / Math.cos(${x})`),
  csc: real("The cosecant.", (x) => `1 / Math.sin(${x})`),
  asin: real("The inverse sine."),
  acos: real("The inverse cosine."),
  atan: real("The inverse tangent."),
  // Adding zero turns -0 into 0, as Spark does.
  atan2: real(
    "`atan2(y, x)` is the angle of the point (x, y).",
    (y, x) => `Math.atan2(${y} + 0, ${x} + 0)`,
    2,
  ),
  sinh: real("The hyperbolic sine."),
  cosh: real("The hyperbolic cosine."),
  tanh: real("The hyperbolic tangent."),
  asinh: real("The inverse hyperbolic sine."),
  acosh: real("The inverse hyperbolic cosine."),
  atanh: real("The inverse hyperbolic tangent."),
  degrees: real("Radians as degrees.", (x) => `${x} * ${180 / Math.PI}`),
  radians: real("Degrees as radians.", (x) => `${x} * ${Math.PI / 180}`),
  e: constant("Euler's number.", Math.E),
  pi: constant("π.", Math.PI),
};
