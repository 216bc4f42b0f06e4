/** Extracting, replacing and splitting, by the rules of Java's Matcher. */
import { sqlError } from "../../errors";
import { remembering } from "../rows";
import { javaRegex, type JavaRegex } from "./java-regex";

export const compiled = remembering(javaRegex);

export function firstMatch(text: string, pattern: string): RegExpExecArray | null {
  const { regex } = compiled(pattern);
  regex.lastIndex = 0;
  return regex.exec(text);
}

export function allMatches(text: string, pattern: string): RegExpExecArray[] {
  const { regex } = compiled(pattern);
  const matches: RegExpExecArray[] = [];
  regex.lastIndex = 0;
  for (let match; (match = regex.exec(text));) {
    matches.push(match);
    if (match[0] === "") regex.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
  }
  return matches;
}

function checkedSlot({ groupCount, slotOf }: JavaRegex, group: number): number {
  if (group >= 0 && group <= groupCount) return slotOf(group);
  const cause = `The regular expression has no group ${group}. Its groups are 0, for the whole match, to ${groupCount}.`;
  throw sqlError("INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX", cause);
}

export function groupOf(match: RegExpExecArray, pattern: string, group: number): string {
  return match[checkedSlot(compiled(pattern), group)] ?? "";
}

/** Whole matches need no object each, which makes splitting text into words several times faster. */
export function extractAll(text: string, pattern: string, group: number): string[] {
  if (group === 0) return text.match(compiled(pattern).regex) ?? [];
  return allMatches(text, pattern).map((match) => groupOf(match, pattern, group));
}

/** Plain texts, and the slots of the groups between them. */
const templateOf = remembering((pattern) =>
  remembering((replacement): (string | number)[] => {
    const java = compiled(pattern);
    return Array.from(replacement.matchAll(/\\([^])|\$(\d+)|\$\{(\w+)\}|[^\\$]+|[^]/g)).flatMap(
      ([piece, escaped, digits, name]) => {
        if (digits !== undefined) {
          // As many digits as still name a group.
          let length = 1;
          while (length < digits.length && Number(digits.slice(0, length + 1)) <= java.groupCount) length++;
          const group = Number(digits.slice(0, length));
          if (group <= java.groupCount) return [java.slotOf(group), digits.slice(length)];
        }
        if (name !== undefined && java.groupNames.has(name)) return java.slotOf(java.groupNames.get(name)!);
        if (escaped !== undefined || !/^[\\$]/.test(piece)) return escaped ?? piece;
        const cause = `In the replacement '${replacement}', $ must name a group and \\ must escape a character.`;
        throw sqlError("INVALID_REGEXP_REPLACE", cause);
      },
    );
  }),
);

export function replaceAll(text: string, pattern: string, replacement: string): string {
  let [result, end] = ["", 0];
  for (const match of allMatches(text, pattern)) {
    result += text.slice(end, match.index);
    for (const piece of templateOf(pattern)(replacement))
      result += typeof piece === "string" ? piece : (match[piece] ?? "");
    end = match.index + match[0].length;
  }
  return result + text.slice(end);
}

const plainSeparator = remembering((pattern) =>
  /^(?:([^\\^$.|?*+()[{]+)|\\([^\w]))$/.exec(pattern)?.slice(1).join(""),
);

/** With a positive limit, the last of that many parts is all the rest. */
export function split(text: string, pattern: string, limit: number): string[] {
  const separator = plainSeparator(pattern);
  if (separator !== undefined && limit <= 0) return text.split(separator);
  const parts: string[] = [];
  let start = 0;
  for (const { index, 0: found } of allMatches(text, pattern)) {
    if (parts.length === limit - 1) break;
    if (found === "" && (index === 0 || (pattern === "" && index === text.length))) continue;
    parts.push(text.slice(start, index));
    start = index + found.length;
  }
  parts.push(text.slice(start));
  return parts;
}
