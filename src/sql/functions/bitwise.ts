import { type DataType, isIntegral } from "../../columnar/types";
import { type Computed, type FunctionTable, infix } from "./definition";
import { uniform } from "./signatures";

const integers = uniform((type) => (type === "void" ? "int" : isIntegral(type) ? type : undefined));

function operator(symbol: string, doc: string): Computed {
  return {
    takes: "two integers",
    doc,
    arity: 2,
    signature: integers,
    print: infix(symbol),
    strict: ([a, b]) => `${a!} ${symbol} ${b!}`,
  };
}

/** As in Java, only the low bits of the distance count. */
function shift(doc: string, symbol: string, ofBigint: (value: string, distance: string) => string): Computed {
  return {
    takes: "an integer and a number of bits",
    doc,
    arity: 2,
    signature: ([value]) => {
      const type: DataType = value!.type === "bigint" ? "bigint" : "int";
      return { parameters: [type, "int"], result: type };
    },
    strict: ([a, b], { type }) =>
      type === "int"
        ? `(${a!} ${symbol} ${b!}) | 0`
        : `BigInt.asIntN(64, ${ofBigint(a!, `BigInt(${b!} & 63)`)})`,
  };
}

const SHIFTS = {
  shiftleft: shift("The bits moved left.", "<<", (a, b) => `${a} << ${b}`),
  shiftright: shift("The bits moved right, keeping the sign.", ">>", (a, b) => `${a} >> ${b}`),
  shiftrightunsigned: shift(
    "The bits moved right, with zeros coming in.",
    ">>>",
    (a, b) => `BigInt.asUintN(64, ${a}) >> ${b}`,
  ),
};

export const BITWISE: FunctionTable = {
  "&": operator("&", "The bits that both have."),
  "|": operator("|", "The bits that either has."),
  "^": operator("^", "The bits that just one has."),
  "~": {
    takes: "an integer",
    doc: "Every bit flipped.",
    arity: 1,
    signature: integers,
    print: ([a]) => `~${a!}`,
    strict: ([a]) => `~${a!}`,
  },
  ...SHIFTS,
  "<<": { ...SHIFTS.shiftleft, print: infix("<<") },
  ">>": { ...SHIFTS.shiftright, print: infix(">>") },
  ">>>": { ...SHIFTS.shiftrightunsigned, print: infix(">>>") },
};
