/** Java's format strings: `%s`, `%b`, `%d`, `%x`, `%o`, `%f` and `%e`, with flags, width and precision. */
import { formatDecimal } from "../../../columnar/decimal";
import { formatterOf } from "../../../columnar/text";
import { type DataType, isFloating, isIntegral, isNumeric } from "../../../columnar/types";
import type { Cell, NestedCell } from "../../../columnar/vector";
import { sqlError, unsupported } from "../../errors";
import type { FunctionTable } from "../definition";
import { exactOf, roundedDigits } from "../math/exact";
import { INTEGER_BITS } from "../overflow";
import { checkedTextLength, type Plain } from "../rows";
import { grouped } from "./number-format";

const SPECIFIER = /%(?:(\d+)\$)?([-+ 0,(]*)(\d*)(?:\.(\d{1,4}))?([^]?)/g;

/** The flags that each conversion takes. */
const FLAGS: Readonly<Record<string, string>> = {
  n: "",
  "%": "-",
  s: "-",
  S: "-",
  b: "-",
  B: "-",
  x: "-0",
  X: "-0",
  o: "-0",
  e: "-0+ (",
  E: "-0+ (",
  d: "-0+ (,",
  f: "-0+ (,",
};

function fits(letter: string, flags: string, width: string, precision: string | undefined): boolean {
  const isKnown = Array.from(flags).every((flag) => FLAGS[letter]!.includes(flag));
  const clashes =
    /(.).*\1|[-0].*[-0]|[+ ].*[+ ]/.test(flags) || (width === "" ? /[-0]/.test(flags) : letter === "n");
  return isKnown && !clashes && (precision === undefined || !"dxXo%n".includes(letter));
}

function malformed(cause: string): never {
  throw sqlError("INVALID_FORMAT", `${cause}.`);
}

function scientific(size: number, places: number): string {
  const exact = exactOf(size);
  let exponent = String(exact.digits).length - 1 - exact.scale;
  if (String(roundedDigits(exact, places - exponent, "halfUp")).length > places + 1) exponent++;
  const mantissa = formatDecimal(roundedDigits(exact, places - exponent, "halfUp"), places);
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** Without its sign. Undefined if the letter is not one for this type. */
function digitsText(letter: string, value: number | bigint, type: DataType, places = 6): string | undefined {
  if (isIntegral(type)) {
    if (letter === "d") return String(value).replace("-", "");
    const bits = BigInt.asUintN(INTEGER_BITS[type]!, BigInt(value));
    return letter === "x" ? bits.toString(16) : letter === "o" ? bits.toString(8) : undefined;
  }
  if (!isFloating(type) || (letter !== "f" && letter !== "e")) return undefined;
  const size = Math.abs(Number(value));
  if (!Number.isFinite(size)) return String(size);
  return letter === "e"
    ? scientific(size, places)
    : formatDecimal(roundedDigits(exactOf(size), places, "halfUp"), places);
}

function convert(
  letter: string,
  flags: string,
  width: number,
  places: number | undefined,
  cell: Cell | null,
  type: DataType,
): string {
  if (letter === "b") return String(cell !== null && (type !== "boolean" || cell === 1)).slice(0, places);
  if (cell === null) return "null".slice(0, places);
  if (!isNumeric(type) && type !== "string" && type !== "boolean")
    throw unsupported(`A ${type.toUpperCase()} in format_string, unless it is cast to STRING,`);
  if (letter === "s") return formatterOf(type)(cell).slice(0, places);

  const value = cell as number | bigint;
  const digits =
    digitsText(letter, value, type, places) ??
    malformed(`%${letter} cannot write a ${type.toUpperCase()}. Cast it first`);
  if (digits === "NaN") return digits;
  const isNegative = !"xo".includes(letter) && (value < 0 || Object.is(value, -0));
  const [open, close] = !isNegative
    ? [/[+ ]/.exec(flags)?.[0] ?? "", ""]
    : flags.includes("(")
      ? ["(", ")"]
      : ["-", ""];
  const body = (flags.includes(",") ? digits.replace(/^\d+/, (whole) => grouped(whole)) : digits) + close;
  return (
    open + (flags.includes("0") && digits !== "Infinity" ? body.padStart(width - open.length, "0") : body)
  );
}

function printf(format: string, cells: NestedCell, types: readonly DataType[]): string {
  let next = 0;
  return format.replace(
    SPECIFIER,
    (
      all,
      index: string | undefined,
      flags: string,
      size: string,
      precision: string | undefined,
      letter: string,
    ) => {
      if (!Object.hasOwn(FLAGS, letter)) throw unsupported(`${all}, in the format '${format}',`);
      if (!fits(letter, flags, size, precision))
        malformed(`In the format '${format}', the parts of ${all} do not go together`);
      const width = checkedTextLength(Number(size));
      const padded = (text: string): string =>
        flags.includes("-") ? text.padEnd(width) : text.padStart(width);
      if (letter === "%" || letter === "n") return padded(letter === "n" ? "\n" : "%");
      const at = index === undefined ? next++ : Number(index) - 1;
      const type = types[at] ?? malformed(`The format '${format}' has no argument for ${all}`);
      const plain = convert(
        letter.toLowerCase(),
        flags,
        width,
        precision ? Number(precision) : undefined,
        cells[at] ?? null,
        type,
      );
      return padded(letter < "a" ? plain.toUpperCase() : plain);
    },
  );
}

const FORMAT_STRING: Plain = {
  takes: "a format and its values",
  doc: "The values put into a format such as '%s: %,.2f'.",
  arity: [1, Infinity],
  signature: (args) => ({
    parameters: args.map(({ type }, i) => (i === 0 ? "string" : type)),
    result: "string",
  }),
  seesNulls: true,
  run({ children }) {
    const types = children.slice(1).map(({ type }) => type);
    return (format: string | null, ...cells: NestedCell) =>
      format === null ? null : printf(format, cells, types);
  },
};

export const PRINTF: FunctionTable = { format_string: FORMAT_STRING, printf: FORMAT_STRING };
