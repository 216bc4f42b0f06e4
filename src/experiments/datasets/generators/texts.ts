import { type DatasetGenerator, indexedTable, money, numbered } from "../dataset-file";
import { Draws } from "../draws";
import { vocabulary } from "./words";

const COMMON = "the to and you a of in is it for on we at that with have be this are from";
const SPAM_WORDS = "free win prize claim cash urgent offer bonus click cheap winner credit".split(" ");
const HAM_WORDS = "lunch meeting home tomorrow thanks sorry later train notes dinner lecture call".split(" ");
const COMMON_WORDS = 5000;

const commonWord = vocabulary(COMMON);

function messageWord(feature: number): string {
  const own = feature - COMMON_WORDS;
  return own < 0 ? commonWord(feature) : (SPAM_WORDS[own] ?? HAM_WORDS[own - SPAM_WORDS.length]!);
}

/** Each kind also uses the other's words now and then, so no classifier is always right. */
function message(draws: Draws): { label: string; features: number[] } {
  const isSpam = draws.chance(0.2);
  const features = draws.several(8, 30, () => {
    if (draws.chance(0.7)) return draws.rank(COMMON_WORDS);
    const soundsLikeSpam = draws.chance(isSpam ? 0.85 : 0.1);
    return (
      COMMON_WORDS +
      (soundsLikeSpam ? draws.rank(SPAM_WORDS.length) : SPAM_WORDS.length + draws.rank(HAM_WORDS.length))
    );
  });
  return { label: isSpam ? "spam" : "ham", features };
}

/** The two files hold the same messages. A feature is the number of a word. */
export const messages: DatasetGenerator = (size, seed) => {
  const asText = (row: number): string => {
    const { label, features } = message(new Draws(seed, row));
    return `${label}\t${features.map(messageWord).join(" ")}`;
  };
  const asFeatures = (row: number): string => {
    const { label, features } = message(new Draws(seed, row));
    return `message-${row} ${label} ${[...new Set(features)].sort((a, b) => a - b).join(" ")}`;
  };
  return [
    { name: "messages.tsv", lines: numbered(size, asText), lineCount: size },
    { name: "features.txt", lines: numbered(size, asFeatures), lineCount: size },
  ];
};

const CATEGORIES = ["books", "electronics", "grocery", "toys"];
const documentWord = vocabulary(
  `${COMMON} data task stage shuffle partition join cache query plan row column`,
);

export const documents: DatasetGenerator = (size, seed) => [
  indexedTable("documents.csv", "id,category,value,text", size, (row) => {
    const draws = new Draws(seed, row);
    const text = draws.several(5, 30, () => documentWord(draws.rank(50_000))).join(" ");
    return [row, draws.pick(CATEGORIES), money(draws.between(100, 10_000)), text];
  }),
];
