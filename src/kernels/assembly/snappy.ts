/**
 * Snappy's raw format, after its length: literals, and copies of earlier output. Most are a few bytes long, so each
 * is moved as whole blocks of 16 bytes, and the next overwrites the excess. Both buffers need that much slack.
 */
const BLOCK: usize = 16;
/** A literal longer than this has its length in the bytes after its tag. */
const LONGEST_IN_TAG: usize = 60;

/** Whether the input was sound, and filled the output exactly. */
export function decompress(input: usize, inputEnd: usize, output: usize, outputEnd: usize): bool {
  let to = output;
  while (input < inputEnd) {
    const tag = <usize>load<u8>(input);
    const kind = tag & 3;
    let length = (tag >> 2) + 1;
    input++;
    if (kind === 0) {
      if (length <= BLOCK) v128.store(to, v128.load(input));
      else {
        if (length > LONGEST_IN_TAG) {
          const bytes = length - LONGEST_IN_TAG;
          length = <usize>(load<u32>(input) & (u32.MAX_VALUE >> (32 - 8 * <u32>bytes))) + 1;
          input += bytes;
        }
        if (input > inputEnd || length - 1 >= min(inputEnd - input, outputEnd - to)) return false;
        memory.copy(to, input, length);
      }
      input += length;
    } else {
      const word = <usize>load<u32>(input);
      const isShort = kind === 1;
      const distance = select(
        ((tag >> 5) << 8) | (word & 0xff),
        select(word & 0xffff, word, kind === 2),
        isShort,
      );
      length = select(((tag >> 2) & 7) + 4, length, isShort);
      input += kind + <usize>(kind === 3);
      if (distance - 1 >= to - output) return false;
      if (length <= min(distance, BLOCK)) v128.store(to, v128.load(to - distance));
      else repeat(to, distance, length);
    }
    to += length;
    if (to > outputEnd) return false;
  }
  return input === inputEnd && to === outputEnd;
}

/** A copy that may overlap itself. Each step doubles the stretch that repeats, until that is a block. */
// @inline
function repeat(to: usize, distance: usize, length: usize): void {
  for (const end = to + length; to < end;) {
    v128.store(to, v128.load(to - distance));
    to += min(distance, BLOCK);
    if (distance < BLOCK) distance *= 2;
  }
}
