import iconv from "iconv-lite";
import { ShufflescopeError } from "../runs/problem";
import { guessCodePage } from "./code-pages";

export interface Encoding {
  readonly name: string;
  /** Bytes per code unit. */
  readonly width: 1 | 2 | 4;
  readonly bigEndian: boolean;
  /** Bytes of byte-order mark at the start of the file. */
  readonly markBytes: number;
  /** Neither the file nor the user named it. UTF-8 is then assumed, and what is not UTF-8 is read as `FALLBACK`. */
  readonly assumed: boolean;
  /** A code page that was told from the letters at the top of the file. */
  readonly guessed: boolean;
}

export const FALLBACK = "windows-1252";
export const encodingWarning = ({ name, guessed }: Encoding): string =>
  `Text that is not UTF-8 is read as ${guessed ? name : FALLBACK}. If letters look wrong, set "encoding".`;

/** UTF-32LE stands before UTF-16LE, whose mark is a prefix of its own. */
const UNICODE = [
  { name: "utf-8", width: 1, bigEndian: false, mark: [0xef, 0xbb, 0xbf] },
  { name: "utf-32le", width: 4, bigEndian: false, mark: [0xff, 0xfe, 0, 0] },
  { name: "utf-32be", width: 4, bigEndian: true, mark: [0, 0, 0xfe, 0xff] },
  { name: "utf-16le", width: 2, bigEndian: false, mark: [0xff, 0xfe] },
  { name: "utf-16be", width: 2, bigEndian: true, mark: [0xfe, 0xff] },
] as const;

/** A byte-order mark wins over `given`, as it does in browsers: it cannot be there by chance. */
export function detectEncoding(head: Buffer, given: string | undefined): Encoding {
  const name = given === undefined ? unmarkedUtf16(head) : canonicalName(given, head);
  const marked = UNICODE.find(({ mark }) => mark.every((byte, at) => head[at] === byte));
  const form = marked ?? UNICODE.find((form) => form.name === name);
  const guess = marked || name ? undefined : guessCodePage(head);
  return {
    name: form?.name ?? name ?? guess ?? "utf-8",
    width: form?.width ?? 1,
    bigEndian: form?.bigEndian ?? false,
    markBytes: marked?.mark.length ?? 0,
    assumed: !marked && name === undefined && guess === undefined,
    guessed: guess !== undefined,
  };
}

export function decode(bytes: Buffer, name: string): string {
  return name === "utf-8" ? bytes.toString() : iconv.decode(bytes, name, { stripBOM: false });
}

const HIGH_BYTES =
  /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

/** Whether bytes that are not UTF-8 are mostly so: too many of them make its characters for that to be chance. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  const found = bytes.toString("latin1").match(HIGH_BYTES) ?? [];
  return found.filter(({ length }) => length > 1).length * 2 > found.length;
}

/** A piece of a record that is not UTF-8. If stray bytes alone are to blame, only they are read as `FALLBACK`. */
export function decodeUnsound(piece: Buffer, hasOnlyStrays: () => boolean): string {
  const text = piece.toString("latin1");
  if (!/[\xc2-\xf4][\x80-\xbf]/.test(text) || !hasOnlyStrays()) return decode(piece, FALLBACK);
  return text.replace(HIGH_BYTES, (found, whole) =>
    decode(Buffer.from(found, "latin1"), whole ? "utf-8" : FALLBACK),
  );
}

/** Whether the byte of an ASCII `character` can also be the tail of another character, as `\` can in Shift JIS. */
export function hidesInCharacters(character: string, { name, width }: Encoding): boolean {
  if (width > 1 || name === "utf-8" || character === "") return false;
  for (let lead = 0x81; lead <= 0xfe; lead++) {
    if (!decode(Buffer.of(lead, character.charCodeAt(0)), name).endsWith(character)) return true;
  }
  return false;
}

function canonicalName(given: string, head: Buffer): string {
  const [, bits, order] = /^utf[-_]?(8|16|32)[-_]?(le|be|sig)?$/.exec(given.toLowerCase()) ?? [];
  if (bits === "8") return "utf-8";
  if (bits !== undefined) return `utf-${bits}${order ?? (head[0] === 0 ? "be" : "le")}`;
  // The scanner finds separators and digits by their bytes, so they must be those of ASCII.
  const probe = 'a1+,"\n';
  if (iconv.encodingExists(given) && decode(Buffer.from(probe), given) === probe) return given.toLowerCase();
  throw new ShufflescopeError(
    `The encoding "${given}" is not supported. Use a name such as utf-8, utf-16le, windows-1252 or shift_jis.`,
  );
}

/** Separators, digits and line breaks put zeros in UTF-16, nearly all on the same side of a code unit. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const probe = head.subarray(0, 1024);
  const [even, odd] = [0, 1].map(
    (side) => probe.filter((byte, at) => byte === 0 && at % 2 === side).length,
  ) as [number, number];
  if (Math.max(even, odd) <= Math.max(probe.length / 16, 8 * Math.min(even, odd))) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}
