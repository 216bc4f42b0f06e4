import { sqlError } from "../../errors";
import { checkedMap } from "../containers";
import type { FunctionTable } from "../definition";
import { fixed, type Plain, remembering } from "../rows";
import { uncast } from "../signatures";
import { lengthOf, substring } from "../string/code-points";
import { likeMatcher } from "./like";
import { allMatches, compiled, extractAll, firstMatch, groupOf, replaceAll, split } from "./matching";

const TEXT_AND_PATTERN = { text: "string", pattern: "string" } as const;

const matcherOf = remembering((escape) => {
  if (escape.length !== 1)
    throw sqlError("INVALID_ESCAPE_CHAR", `The escape '${escape}' is not one character.`);
  return remembering((pattern) => likeMatcher(pattern, escape));
});

const like = (text: string, pattern: string, escape = "\\"): number =>
  Number(matcherOf(escape)(pattern)(text));

const RLIKE: Plain = {
  ...fixed(TEXT_AND_PATTERN, "boolean", {
    doc: "Whether the regular expression matches anywhere in the text. Also written `text RLIKE pattern`.",
    of(text: string, pattern: string) {
      const { regex } = compiled(pattern);
      regex.lastIndex = 0;
      return Number(regex.test(text));
    },
  }),
  print: (args, { name }) => `${name.toUpperCase()}(${args.join(", ")})`,
};

export const PATTERNS: FunctionTable = {
  like: {
    ...fixed({ ...TEXT_AND_PATTERN, escape: "string" }, "boolean", {
      doc: "Whether the whole text fits the pattern, where `_` is one character and `%` any number. Also written `text LIKE pattern`.",
      optional: 1,
      of: like,
    }),
    print: ([text, pattern, escape = "\\"]) =>
      `${text!} LIKE ${pattern!}${escape === "\\" ? "" : ` ESCAPE '${escape}'`}`,
  },
  ilike: {
    ...fixed({ ...TEXT_AND_PATTERN, escape: "string" }, "boolean", {
      doc: "As `like`, ignoring case.",
      optional: 1,
      of: (text: string, pattern: string, escape?: string) =>
        like(text.toLowerCase(), pattern.toLowerCase(), escape),
    }),
    print: ([text, pattern]) => `ilike(${text!}, ${pattern!})`,
  },
  rlike: RLIKE,
  regexp: RLIKE,
  regexp_like: RLIKE,
  regexp_extract: fixed({ ...TEXT_AND_PATTERN, group: "int" }, "string", {
    doc: "A group of the first match, or '' if there is none. Group 0 is the whole match.",
    defaults: [1],
    of(text: string, pattern: string, group: number) {
      const match = firstMatch(text, pattern);
      return match ? groupOf(match, pattern, group) : "";
    },
  }),
  regexp_extract_all: fixed({ ...TEXT_AND_PATTERN, group: "int" }, "array<string>", {
    doc: "A group of each match.",
    defaults: [1],
    of: extractAll,
  }),
  regexp_replace: {
    ...fixed({ ...TEXT_AND_PATTERN, replacement: "string", position: "int" }, "string", {
      doc: "With each match from a position on replaced. `$1` in the replacement is the first group.",
      defaults: [1],
      of(text: string, pattern: string, replacement: string, position: number) {
        if (position < 1)
          throw sqlError(
            "DATATYPE_MISMATCH",
            `The position of regexp_replace counts from 1, so cannot be ${position}.`,
          );
        if (position === 1) return replaceAll(text, pattern, replacement);
        const kept = substring(text, 1, position - 1);
        return kept === text ? text : kept + replaceAll(text.slice(kept.length), pattern, replacement);
      },
    }),
    constants: [3],
  },
  regexp_count: fixed(TEXT_AND_PATTERN, "int", {
    doc: "The number of matches.",
    of: (text: string, pattern: string) => allMatches(text, pattern).length,
  }),
  regexp_substr: fixed(TEXT_AND_PATTERN, "string", {
    doc: "The first match, or null if there is none or it is empty.",
    orNull: (text: string, pattern: string) => firstMatch(text, pattern)?.[0] || null,
  }),
  regexp_instr: fixed({ ...TEXT_AND_PATTERN, ignored: "int" }, "int", {
    doc: "Where the first match starts, from 1, or 0 if there is none.",
    defaults: [0],
    of(text: string, pattern: string) {
      const match = firstMatch(text, pattern);
      return match ? lengthOf(text.slice(0, match.index)) + 1 : 0;
    },
  }),
  split: fixed({ ...TEXT_AND_PATTERN, limit: "int" }, "array<string>", {
    doc: "The parts between matches: at most `limit` of them, if that is positive.",
    defaults: [-1],
    of: split,
  }),
  str_to_map: uncast(
    fixed({ text: "string", between: "string", within: "string" }, "map<string,string>", {
      doc: "A map from text such as 'a:1,b:2'. Both separators are regular expressions.",
      defaults: [",", ":"],
      of(text: string, between: string, within: string) {
        const entries = split(text, between, -1).map((entry) => split(entry, within, 2));
        return checkedMap(
          entries.map(([key = "", value = null]) => [key, value]),
          "string",
        );
      },
    }),
  ),
};
