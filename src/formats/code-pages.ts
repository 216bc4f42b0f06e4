/** Guesses the code page of text in a script other than Latin. The Latin ones are too alike to tell apart. */
import { isUtf8 } from "node:buffer";
import { analyse } from "chardet";

/** From chardet's names to the Windows code page of that script, with the confidence that it takes. */
const CODE_PAGES: Partial<Record<string, readonly [name: string, least: number]>> = {
  "windows-1251": ["windows-1251", 20],
  "windows-1253": ["windows-1253", 20],
  "ISO-8859-7": ["windows-1253", 20],
  "windows-1255": ["windows-1255", 20],
  "ISO-8859-8": ["windows-1255", 20],
  "windows-1256": ["windows-1256", 20],
  Shift_JIS: ["shift_jis", 75],
  GB18030: ["gbk", 75],
  Big5: ["big5", 75],
  "EUC-KR": ["cp949", 75],
};

const FEWEST_LETTERS = 20;
const SAMPLE_BYTES = 4096;
const NOT_ASCII = 0x80;

export function guessCodePage(head: Buffer): string | undefined {
  // The head may end inside a character.
  const whole = head.subarray(0, head.findLastIndex((byte) => byte < NOT_ASCII) + 1);
  if (isUtf8(whole)) return undefined;
  const words = whole
    .toString("latin1")
    .split(/[\t\n\r ,;"]+/)
    .filter((word) => /[\x80-\xff]/.test(word));
  const unicode = words.filter((word) => isUtf8(Buffer.from(word, "latin1")));
  if (unicode.length * 4 > words.length) return undefined;

  // Accents stand alone among ASCII letters, while other scripts make whole words of such bytes.
  const sample = words.join(" ").slice(0, SAMPLE_BYTES);
  const count = (pattern: RegExp): number => sample.match(pattern)?.join("").length ?? 0;
  if (count(/[\x80-\xff]{3,}/g) < Math.max(FEWEST_LETTERS, count(/[\x80-\xff]/g) / 2)) return undefined;

  for (const { name, confidence } of analyse(Buffer.from(sample, "latin1"))) {
    const [codePage, least = Infinity] = CODE_PAGES[name] ?? [];
    if (confidence >= least) return codePage;
    // Text in another code page of the script, such as KOI8-R, is not to be read as the runner-up.
    if (!codePage) return undefined;
  }
  return undefined;
}
