/**
 * The tags of a skeleton, the part of a chunk that `record-codec.ts` writes itself. A byte below them all is a whole
 * number in itself. They are an enum so that the bundle has them as literals, which a switch can jump by.
 */
export const enum Tag {
  Uint16 = 242,
  Int32,
  Double,
  Null,
  False,
  True,
  /** Two values. */
  Pair,
  /** A length and that many values. V8 stores 32-bit integers and other numbers unboxed, each in arrays of their own. */
  Array,
  Integers,
  Numbers,
  /** The names of an object's fields as one JSON text, and their values. */
  NewShape,
  /** The number of an earlier `NewShape`, and the values. */
  KnownShape,
  /** Which of TYPED_ARRAYS, a length, and from the next multiple of eight bytes its memory. */
  Typed,
  /** The next of the values that went to the general codec. */
  Other,
}

export const TYPED_ARRAYS = [Int32Array, Float64Array, Float32Array, Uint32Array, Uint8Array] as const;

export const aligned = (offset: number): number => (offset + 7) & ~7;
