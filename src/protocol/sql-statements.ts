/** Finds the statements of SQL text without parsing them, so that the editor can do it too. */
export interface SqlStatement {
  /** Without the semicolon, and without the comments and spaces on either side. */
  readonly text: string;
  /** Where it starts. The offset counts from 0, the line and the column from 1. */
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

const SPACE = /(?:\s+|--.*)?/y;
const WORD = /\w+/y;

/** The end of the comment that opens at `start`, or -1 if it never closes. Comments nest. */
function endOfComment(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (opensComment(text, at)) depth++;
    else if (text.startsWith("*/", at)) depth--;
    else continue;
    at++;
    if (depth === 0) return at + 1;
  }
  return -1;
}

const opensComment = (text: string, at: number): boolean => text.startsWith("/*", at) && text[at + 2] !== "+";

/** Passes over spaces and comments. It stops at a hint, and at a comment that never closes. */
export function endOfSpace(text: string, start: number): number {
  for (let at = start; ;) {
    SPACE.lastIndex = at;
    SPACE.test(text);
    const end = opensComment(text, at) ? endOfComment(text, at) : SPACE.lastIndex;
    if (end <= at) return at;
    at = end;
  }
}

/** The end of the string or the name whose opening quote is at `start`, or -1 if it never closes. */
export function endOfQuoted(text: string, start: number, isRaw = false): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === "\\" && quote !== "`" && !isRaw) at++;
    else if (text[at] === quote && (isRaw || text[++at] !== quote)) return isRaw ? at + 1 : at;
  }
  return -1;
}

/** A string or a comment that never closes takes the rest of the text, and the parser reports it. */
function endOfPiece(text: string, at: number): number {
  const isRaw = /^r['"]/i.test(text.slice(at, at + 2));
  if (isRaw || "'\"`".includes(text[at]!)) {
    const end = endOfQuoted(text, isRaw ? at + 1 : at, isRaw);
    return end === -1 ? text.length : end;
  }
  if (opensComment(text, at)) return text.length;
  WORD.lastIndex = at;
  return WORD.test(text) ? WORD.lastIndex : at + 1;
}

export function splitStatements(text: string): SqlStatement[] {
  const statements: SqlStatement[] = [];
  const locate = locator(text);
  for (let at = endOfSpace(text, 0); at < text.length; at = endOfSpace(text, at + 1)) {
    const offset = at;
    let end = at;
    for (; at < text.length && text[at] !== ";"; at = endOfSpace(text, end)) end = endOfPiece(text, at);
    if (end > offset) statements.push({ text: text.slice(offset, end), offset, ...locate(offset) });
  }
  return statements;
}

/** Gives the line and the column of offsets that never decrease, in one pass over the text. */
export function locator(text: string): (offset: number) => { line: number; column: number } {
  let [line, lineStart, at] = [1, 0, 0];
  return (offset) => {
    for (; at < offset; at++) {
      if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) {
        line++;
        lineStart = at + 1;
      }
    }
    return { line, column: offset - lineStart + 1 };
  };
}
