/** Finding text in text, and telling how alike two texts are. */
import type { FunctionTable } from "../definition";
import { fixed, type Plain } from "../rows";
import { alsoBinary } from "./binary";
import { charactersOf, lengthOf, substring } from "./code-points";

function locate(wanted: string, text: string, from: number): number {
  if (from < 1) return 0;
  if (wanted === "") return 1;
  const at = text.indexOf(wanted, substring(text, 1, from - 1).length);
  return at === -1 ? 0 : lengthOf(text.slice(0, at)) + 1;
}

const LOCATE = fixed({ part: "string", text: "string", from: "int" }, "int", {
  doc: "Where the part first occurs, counting from 1, or 0 if it does not.",
  defaults: [1],
  seesNulls: true,
  orNull: (wanted: string | null, text: string | null, from: number | null) =>
    from === null ? 0 : wanted === null || text === null ? null : locate(wanted, text, from),
});

const test = (doc: string, holds: (text: string, part: string) => boolean): Plain =>
  alsoBinary(
    fixed({ text: "string", part: "string" }, "boolean", {
      doc,
      of: (text: string, part: string) => Number(holds(text, part)),
    }),
  );

/** By code point, which the packages for this do not go by. */
function editDistance(left: string, right: string): number {
  const [a, b] = [charactersOf(left), charactersOf(right)];
  const costs = Int32Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    let diagonal = costs[0]!;
    costs[0] = i + 1;
    for (let j = 0; j < b.length; j++) {
      const above = costs[j + 1]!;
      costs[j + 1] = Math.min(above + 1, costs[j]! + 1, diagonal + (a[i] === b[j] ? 0 : 1));
      diagonal = above;
    }
  }
  return costs[b.length]!;
}

const SOUNDS = ["AEIOUY", "BFPV", "CGJKQSXZ", "DT", "L", "MN", "R"];

function soundex(text: string): string {
  if (!/^[a-z]/i.test(text)) return text;
  const letters = text.replace(/[^a-z]/gi, "A").toUpperCase();
  // H and W do not part two equal sounds, as a vowel does.
  const sounds = Array.from(letters[0]! + letters.slice(1).replace(/[HW]/g, ""), (letter) =>
    SOUNDS.findIndex((group) => group.includes(letter)),
  );
  const digits = sounds.filter((sound, i) => i > 0 && sound > 0 && sound !== sounds[i - 1]);
  return `${letters[0]!}${digits.join("")}000`.slice(0, 4);
}

function passesLuhn(text: string): boolean {
  const weighted = Array.from(text, (digit, i) => Number(digit) * ((text.length - i) % 2 === 0 ? 2 : 1));
  return (
    /^\d+$/.test(text) && weighted.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0) % 10 === 0
  );
}

export const SEARCHING: FunctionTable = {
  contains: test("Whether the part occurs in the text.", (text, part) => text.includes(part)),
  startswith: test("Whether the text starts with the part.", (text, part) => text.startsWith(part)),
  endswith: test("Whether the text ends with the part.", (text, part) => text.endsWith(part)),
  locate: LOCATE,
  position: LOCATE,
  instr: fixed({ text: "string", part: "string" }, "int", {
    doc: "As `locate`, with the text first.",
    of: (text: string, part: string) => locate(part, text, 1),
  }),
  find_in_set: fixed({ item: "string", list: "string" }, "int", {
    doc: "The place of an item in a comma-separated list, from 1, or 0 if it is not there.",
    of: (item: string, list: string) => list.split(",").indexOf(item) + 1,
  }),
  levenshtein: fixed({ left: "string", right: "string", threshold: "int" }, "int", {
    doc: "The edit distance, or -1 if it is above the threshold.",
    optional: 1,
    of(left: string, right: string, threshold = Infinity) {
      const distance = editDistance(left, right);
      return distance > threshold ? -1 : distance;
    },
  }),
  soundex: fixed({ text: "string" }, "string", { doc: "The Soundex code of an English name.", of: soundex }),
  luhn_check: fixed({ digits: "string" }, "boolean", {
    doc: "Whether the digits pass the Luhn check, as card numbers do.",
    of: (text: string) => Number(passesLuhn(text)),
  }),
};
