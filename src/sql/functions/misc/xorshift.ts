/** Spark's XORShiftRandom, draw for draw. The 64 bits of state are two halves, since a bigint would allocate. */
import { hasherOf } from "../../../columnar/hash";

/** The seed that Scala gives Murmur3 for arrays. */
const ARRAY_SEED = 0x3c074a61;

export class XorShift {
  private low: number;
  private high: number;
  private spare: number | undefined;

  constructor(seed: bigint) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(BigInt.asIntN(64, seed));
    this.low = hasherOf("binary")(bytes, ARRAY_SEED);
    this.high = hasherOf("binary")(bytes, this.low);
  }

  /** `x ^= x << 21; x ^= x >>> 35; x ^= x << 4`, and then the lowest bits of x. */
  private next(bits: number): number {
    let { low, high } = this;
    high ^= (high << 21) | (low >>> 11);
    low ^= low << 21;
    low ^= high >>> 3;
    this.high = high ^ ((high << 4) | (low >>> 28));
    this.low = low ^ (low << 4);
    return this.low & (2 ** bits - 1);
  }

  /** Java's `nextInt(bound)`. */
  below(bound: number): number {
    if ((bound & (bound - 1)) === 0) return Math.floor((this.next(31) / 2 ** 31) * bound);
    for (;;) {
      const draw = this.next(31);
      if (draw - (draw % bound) + bound <= 2 ** 31) return draw % bound;
    }
  }

  uniform(): number {
    return (this.next(26) * 2 ** 27 + this.next(27)) / 2 ** 53;
  }

  /** Marsaglia's polar method, which makes two at a time. */
  gaussian(): number {
    const { spare } = this;
    this.spare = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const [x, y] = [2 * this.uniform() - 1, 2 * this.uniform() - 1];
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spare = y * factor;
      return x * factor;
    }
  }
}
