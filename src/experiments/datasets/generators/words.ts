const SYLLABLES = Array.from("bdfgklmnprstvz").flatMap((consonant) =>
  Array.from("aeiou").map((vowel) => consonant + vowel),
);

/** A made-up word of two syllables or more. No two numbers give the same word. */
export function madeUpWord(number: number): string {
  let word = "";
  for (let rest = number + SYLLABLES.length; rest > 0; rest = Math.floor(rest / SYLLABLES.length))
    word += SYLLABLES[rest % SYLLABLES.length]!;
  return word;
}

export function madeUpName(number: number): string {
  return madeUpWord(number).replace(/^./, (letter) => letter.toUpperCase());
}

/** The words of a vocabulary by how common they are: `first`, and made-up words from there on. */
export function vocabulary(first: string): (rank: number) => string {
  const words = first.split(" ");
  return (rank) => words[rank] ?? madeUpWord(rank);
}
