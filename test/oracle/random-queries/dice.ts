import { seededRandom } from "../../support/random";

/** The choices that make up one query. */
export function diceOf(seed) {
  const random = seededRandom(seed * 7919);
  // The first numbers of near seeds are alike.
  for (let i = 0; i < 3; i++) random();
  let names = 0;
  const below = (count) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  return {
    below,
    pick,
    chance: (probability) => random() < probability,
    /** Runs one of the functions. */
    oneOf: (...makers) => pick(makers)(),
    several: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make),
    newName: (prefix) => `${prefix}${names++}`,
  };
}
