/** A seeded source of numbers in [0, 1), independent of the product's own hashing. */
export function seededRandom(seed) {
  let state = seed + 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
