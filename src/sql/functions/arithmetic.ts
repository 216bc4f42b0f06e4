import { type DataType, isNumeric } from "../../columnar/types";
import { type FunctionTable, infix, type ScalarFunction, uniform } from "./definition";

const sameNumber = (type: DataType): DataType | undefined => (isNumeric(type) ? type : undefined);
const asDouble = (type: DataType): DataType | undefined => (isNumeric(type) ? "double" : undefined);

/** An integer result that does not fit its type is an error. */
function checked(code: string, type: DataType): string {
  if (type === "double") return code;
  return `rt.${type === "int" ? "checkInt" : "checkBigint"}(${code})`;
}

function operator(symbol: string): ScalarFunction {
  return {
    takes: "two numbers",
    signature: uniform(2, sameNumber),
    print: infix(symbol),
    strict: ([a, b], { type }) => checked(`${a!} ${symbol} ${b!}`, type),
  };
}

const remainder = (a: string, b: string): string => `(${a} % rt.divisor(${b}, "REMAINDER_BY_ZERO"))`;

export const ARITHMETIC: FunctionTable = {
  "+": operator("+"),
  "-": operator("-"),
  "*": operator("*"),
  "/": {
    takes: "two numbers",
    signature: uniform(2, asDouble),
    print: infix("/"),
    strict: ([a, b]) => `${a!} / rt.divisor(${b!}, "DIVIDE_BY_ZERO")`,
  },
  "%": {
    takes: "two numbers",
    signature: uniform(2, sameNumber),
    print: infix("%"),
    strict: ([a, b], { type }) => checked(remainder(a!, b!), type),
  },
  pmod: {
    takes: "two numbers",
    signature: uniform(2, sameNumber),
    strict: ([a, b], { type }) => {
      const rest = remainder(a!, b!);
      return checked(`${rest} < 0 ? (${rest} + ${b!}) % ${b!} : ${rest}`, type);
    },
  },
  abs: {
    takes: "a number",
    signature: uniform(1, sameNumber),
    strict: ([a], { type }) =>
      checked(type === "bigint" ? `${a!} < 0n ? -${a!} : ${a!}` : `Math.abs(${a!})`, type),
  },
  sqrt: {
    takes: "a number",
    signature: uniform(1, asDouble),
    print: ([a]) => `SQRT(${a!})`,
    strict: ([a]) => `Math.sqrt(${a!})`,
  },
  pow: {
    takes: "two numbers",
    signature: uniform(2, asDouble),
    print: ([a, b]) => `POWER(${a!}, ${b!})`,
    // A square is one multiplication: the same double, at a fraction of the cost.
    strict: ([a, b], { children: [, exponent] }) =>
      exponent?.kind === "literal" && exponent.value === 2 ? `${a!} * ${a!}` : `Math.pow(${a!}, ${b!})`,
  },
};
