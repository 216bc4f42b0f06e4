/** Numbers for people to read, as Java's DecimalFormat writes them in the United States. */
import { formatDecimal } from "../../../columnar/decimal";
import { type DataType, isFloating } from "../../../columnar/types";
import { unsupported } from "../../errors";
import { digitsOf } from "../decimal-types";
import type { FunctionTable } from "../definition";
import { type Exact, exactOf, roundedDigits } from "../math/exact";
import { remembering } from "../rows";
import { asNumber } from "../signatures";

interface Layout {
  readonly prefix: string;
  readonly suffix: string;
  /** Digits between commas, or 0 for no commas. */
  readonly group: number;
  readonly fewestWhole: number;
  readonly fewestPlaces: number;
  readonly places: number;
}

/** Java writes no more places than this. */
const MOST_PLACES = 340;
const PATTERN =
  /^([^#0,.;'‰¤]*)(?=\.?[#0])([#,]*(?:0[0,]*)?)(?<!,)(?:\.(?=[0#])(0*)(#*))?((?!E)[^#0,.;'‰¤]*)$/;

const layoutOf = remembering((pattern): Layout => {
  const match = PATTERN.exec(pattern || "#,##0");
  if (!match) throw unsupported(`The number pattern '${pattern}'`);
  const [, prefix = "", whole = "", zeros = "", hashes = "", suffix = ""] = match;
  const hasZero = pattern.includes("0") || !pattern.includes(".");
  // Java reads a pattern such as #.## as #0.##, and .## as .0#.
  const fewestWhole = hasZero ? whole.replace(/[#,]/g, "").length : Math.min(whole.length, 1);
  const fewestPlaces = hasZero || whole !== "" ? zeros.length : 1;
  const group = whole.includes(",") ? whole.length - 1 - whole.lastIndexOf(",") : 0;
  return { prefix, suffix, group, fewestWhole, fewestPlaces, places: zeros.length + hashes.length };
});

export function grouped(digits: string, size = 3): string {
  let text = digits;
  for (let at = digits.length - size; size > 0 && at > 0; at -= size)
    text = `${text.slice(0, at)},${text.slice(at)}`;
  return text;
}

function magnitudeOf(value: number | bigint, type: DataType, factor: number, places: number): Exact {
  if (!isFloating(type))
    return { digits: BigInt(value) * BigInt(value < 0 ? -factor : factor), scale: digitsOf(type).scale };
  const size = Math.abs(Number(value) * factor);
  // What looks like a half is decided by the double's true value.
  return exactOf(size).scale <= places ? exactOf(size) : exactOf(size, 100);
}

function format(value: number | bigint, type: DataType, layout: Layout): string {
  const { prefix, suffix, group, fewestWhole, fewestPlaces, places } = layout;
  if (Number.isNaN(value)) return "NaN";
  const start = (value < 0 || Object.is(value, -0) ? "-" : "") + prefix;
  const factor = (prefix + suffix).includes("%") ? 100 : 1;
  if (!Number.isFinite(Number(value) * factor)) return `${start}∞${suffix}`;
  const digits = roundedDigits(magnitudeOf(value, type, factor, places), places, "halfEven");
  const [whole = "", fraction = ""] = formatDecimal(digits, places).split(".");
  const before = grouped(whole.replace(/^0/, "").padStart(fewestWhole, "0"), group);
  const after = fraction.replace(/0+$/, "").padEnd(fewestPlaces, "0");
  return start + (after === "" ? before || "0" : `${before}.${after}`) + suffix;
}

export const NUMBER_FORMAT: FunctionTable = {
  format_number: {
    takes: "a number, and a number of places or a pattern such as '#,##0.00'",
    doc: "The number with commas between thousands, a half rounded to the even neighbour.",
    arity: 2,
    signature([value, places]) {
      const type = value!.type === "string" ? undefined : asNumber(value!.type);
      if (!type || !["int", "string", "void"].includes(places!.type)) return undefined;
      return { parameters: [type, places!.type === "int" ? "int" : "string"], result: "string" };
    },
    run:
      ({ children }) =>
      (value: number | bigint, how: number | string) => {
        if (typeof how === "number" && how < 0) return null;
        const pattern =
          typeof how === "string" ? how : how === 0 ? "" : `#,##0.${"0".repeat(Math.min(how, MOST_PLACES))}`;
        return format(value, children[0]!.type, layoutOf(pattern));
      },
  },
};
