import { createHash } from "node:crypto";
import { HASH_SEED } from "../../../columnar/hash";
import { isOrderable } from "../../../columnar/types";
import type { NestedCell } from "../../../columnar/vector";
import type { FunctionTable } from "../definition";
import { fixed, type Plain } from "../rows";
import { untyped } from "../signatures";
import { xxHasherOf } from "./xxhash64";

const digestOf = (algorithm: string, bytes: Uint8Array): string =>
  createHash(algorithm).update(bytes).digest("hex");

const digest = (algorithm: string, name: string): Plain =>
  fixed({ bytes: "binary" }, "string", {
    doc: `The ${name} digest, in hexadecimal.`,
    of: (bytes: Uint8Array) => digestOf(algorithm, bytes),
  });

/** Node has `zlib.crc32` only from 20.15 on. */
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

const SHA1 = digest("sha1", "SHA-1");

export const DIGESTS: FunctionTable = {
  xxhash64: {
    takes: "one or more values that hold no map",
    doc: "Spark's 64-bit xxHash.",
    arity: [1, Infinity],
    signature: (args) => (args.every(({ type }) => isOrderable(type)) ? untyped("bigint")(args) : undefined),
    seesNulls: true,
    total: true,
    run({ children }) {
      const hashers = children.map(({ type }) => xxHasherOf(type));
      return (...cells: NestedCell) =>
        cells.reduce<bigint>(
          (hash, cell, i) => (cell === null ? hash : hashers[i]!(cell, hash)),
          BigInt(HASH_SEED),
        );
    },
  },
  md5: digest("md5", "MD5"),
  sha1: SHA1,
  sha: SHA1,
  sha2: fixed({ bytes: "binary", bits: "int" }, "string", {
    doc: "The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. 0 means 256, and other lengths give null.",
    orNull: (bytes: Uint8Array, bits: number) =>
      [0, 224, 256, 384, 512].includes(bits) ? digestOf(`sha${bits || 256}`, bytes) : null,
  }),
  crc32: fixed({ bytes: "binary" }, "bigint", {
    doc: "The CRC-32 checksum.",
    of: (bytes: Uint8Array) =>
      BigInt(~bytes.reduce((crc, byte) => (crc >>> 8) ^ CRC_TABLE[(crc ^ byte) & 255]!, -1) >>> 0),
  }),
};
