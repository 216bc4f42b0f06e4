/** Dealt and labelled poker hands, in the layout of the UCI Poker Hand data set. */
import { hashInt } from "../../columnar/hash";

/** Suits are 1 to 4, and ranks 1 (ace) to 13 (king). */
export type Card = readonly [suit: number, rank: number];

/** By how many cards share each rank, most first: one pair, two pairs, three of a kind, full house, four. */
const BY_REPEATS: Readonly<Record<string, number>> = { "2111": 1, "221": 2, "311": 3, "32": 6, "41": 7 };

/** From 0 (nothing) to 9 (royal flush). */
export function classOfHand(cards: readonly Card[]): number {
  const ranks = [...new Set(cards.map(([, rank]) => rank))].sort((a, b) => a - b);
  if (ranks.length < 5) {
    const repeats = ranks
      .map((rank) => cards.filter((card) => card[1] === rank).length)
      .sort((a, b) => b - a);
    return BY_REPEATS[repeats.join("")]!;
  }
  const isFlush = cards.every(([suit]) => suit === cards[0]![0]);
  const isAceHigh = ranks.join() === "1,10,11,12,13";
  const isStraight = isAceHigh || ranks[4]! - ranks[0]! === 4;
  if (isFlush) return isAceHigh ? 9 : isStraight ? 8 : 5;
  return isStraight ? 4 : 0;
}

/** The lines of a CSV file of hands, header first. The same seed gives the same lines. */
export function* handLines(count: number, seed: number): Iterable<string> {
  yield [1, 2, 3, 4, 5].map((card) => `suit${card},rank${card},`).join("") + "hand";
  for (let [hands, draws] = [0, 0]; hands < count; hands++) {
    const dealt = new Set<number>();
    while (dealt.size < 5) dealt.add((hashInt(draws++, hashInt(seed, 0)) >>> 0) % 52);
    const cards = [...dealt].map((card): Card => [1 + Math.floor(card / 13), 1 + (card % 13)]);
    yield [...cards.flat(), classOfHand(cards)].join();
  }
}

export function dealHands(count: number, seed: number): string {
  return `${[...handLines(count, seed)].join("\n")}\n`;
}
