import { ALLOCATORS } from "../../columnar/vector";
import { AsciiCutter, LONGEST_CUT } from "../ascii-cutter";
import { readerOf } from "./codecs";
import { check } from "./damage";

const NOT_ASCII = 0x80808080;

/** Gives the next so many strings at each call. Each is stored as its length in 4 bytes, and then its UTF-8. */
export function plainTexts(bytes: Uint8Array, total: number): (count: number) => string[] {
  check(total >= 0 && 4 * total <= bytes.length, "a page is too short for its values");
  const page = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const { view } = readerOf(bytes);
  const cutter = new AsciiCutter(page);
  let offset = 0;
  return (count) => {
    const texts = ALLOCATORS.strings(count);
    let end = offset;
    for (let row = 0; row < count; row++) {
      const start = end + 4;
      end = start + view.getUint32(end, true);
      check(end <= page.length, "a page is too short for its values");
      const isCut = end - start <= LONGEST_CUT && isAscii(view, start, end);
      texts[row] = isCut ? cutter.text(start, end) : page.toString(undefined, start, end);
    }
    offset = end;
    return texts;
  };
}

/** The last word may reach back into the length, which at worst makes ASCII pass for other text. */
function isAscii(view: DataView, start: number, end: number): boolean {
  let bits = view.getInt32(end - 4, true);
  for (let at = start; at < end - 4; at += 4) bits |= view.getInt32(at, true);
  return (bits & NOT_ASCII) === 0;
}
