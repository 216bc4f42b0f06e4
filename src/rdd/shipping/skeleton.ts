/**
 * The tags of a skeleton, the part of a chunk that `record-codec.ts` writes itself. A byte below them all is a whole
 * number in itself. They are an enum so that the bundle has them as literals, which a switch can jump by.
 */
export const enum Tag {
  Uint16 = 243,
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
  /** The next of the values that went to the general codec. */
  Other,
}
