/** Text as features, by the hashing trick. The hash is Spark's `hash`, so a DataFrame gets the same features. */
import { HASH_SEED, hasherOf, hashInt } from "../../columnar/hash";

export interface Hashing {
  readonly tokens: "4grams" | "words";
  readonly buckets: number;
}

/** It means the same in Java and in JavaScript. */
export const WORD = "[\\p{L}\\p{M}\\p{N}]+";

const WORDS = new RegExp(WORD, "gu");
const hashString = hasherOf("string");

/** A 4-gram is given as the number that its bytes spell, lowest first, which is how Murmur3 reads them. */
function forEachToken(
  text: string,
  { tokens, buckets }: Hashing,
  visit: (feature: number, token: string | number) => void,
): void {
  const bucketOf = (hash: number): number => {
    const remainder = hash % buckets;
    return (remainder < 0 ? remainder + buckets : remainder) | 0;
  };
  if (tokens === "words") {
    for (const word of text.toLowerCase().match(WORDS) ?? [])
      visit(bucketOf(hashString(word, HASH_SEED)), word);
    return;
  }
  const bytes = Buffer.from(text);
  for (let at = 0, gram = 0; at < bytes.length; at++) {
    gram = (gram >>> 8) | (bytes[at]! << 24);
    if (at >= 3) visit(bucketOf(hashInt(gram, HASH_SEED)), gram);
  }
}

/** A bit for each bucket. All are clear between calls. */
let seen = new Int32Array(0);

/** Each feature once, however often it occurs. */
export function featuresOfText(text: string, hashing: Hashing): number[] {
  if (seen.length * 32 < hashing.buckets) seen = new Int32Array(Math.ceil(hashing.buckets / 32));
  const features: number[] = [];
  forEachToken(text, hashing, (feature) => {
    if (seen[feature >> 5]! & (1 << feature)) return;
    seen[feature >> 5]! |= 1 << feature;
    features.push(feature);
  });
  for (const feature of features) seen[feature >> 5] = 0;
  return features;
}

/** The different tokens of a text that are hashed to a wanted feature, spelt as in `TokenCount`. */
export function tokensOfText(
  text: string,
  hashing: Hashing,
  wanted: ReadonlySet<number>,
): [number, string][] {
  const found = new Map<string | number, number>();
  forEachToken(text, hashing, (feature, token) => {
    if (wanted.has(feature)) found.set(token, feature);
  });
  return Array.from(found, ([token, feature]) => [feature, typeof token === "string" ? token : hexOf(token)]);
}

function hexOf(gram: number): string {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32LE(gram);
  return bytes.toString("hex").toUpperCase();
}

/** A 4-gram can cut a character in two. Such bytes, and those that do not print, are written as `\xC2`. */
export function readableToken(token: string, { tokens }: Hashing): string {
  if (tokens === "words") return token;
  const characters = /[CD].[89AB].|E.(?:[89AB].){2}|F.(?:[89AB].){3}|../g;
  const escapes: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\" };
  return token.replace(characters, (hex) => {
    const character = Buffer.from(hex, "hex").toString();
    return escapes[character] ?? (/[\p{C}\uFFFD]/u.test(character) ? hex.replace(/../g, "\\x$&") : character);
  });
}
