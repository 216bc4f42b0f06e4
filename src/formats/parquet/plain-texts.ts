import { ALLOCATORS } from "../../columnar/vector";
import { readerOf } from "./codecs";
import { check } from "./damage";

/**
 * A call to the decoder costs as much as ten substrings, so ASCII is decoded a stretch at a time and cut up. A
 * substring keeps its whole stretch alive, which is why that is short.
 */
const STRETCH_BYTES = 512;
const NOT_ASCII = 0x80808080;

/** Gives the next so many strings at each call. Each is stored as its length in 4 bytes, and then its UTF-8. */
export function plainTexts(bytes: Uint8Array, total: number): (count: number) => string[] {
  check(total >= 0 && 4 * total <= bytes.length, "a page is too short for its values");
  const page = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const { view } = readerOf(bytes);
  let offset = 0;
  return (count) => {
    const texts = ALLOCATORS.strings(count);
    let [stretch, stretchStart, end] = ["", offset, offset];
    for (let row = 0; row < count; row++) {
      const start = end + 4;
      end = start + view.getUint32(end, true);
      check(end <= page.length, "a page is too short for its values");
      if (end - start > STRETCH_BYTES / 2 || !isAscii(view, start, end)) {
        texts[row] = page.toString(undefined, start, end);
        continue;
      }
      if (end > stretchStart + stretch.length) {
        stretch = page.toString("latin1", start, start + STRETCH_BYTES);
        stretchStart = start;
      }
      texts[row] = stretch.slice(start - stretchStart, end - stretchStart);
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
