/** Where an offset stands in the tree of an experiment file, which may be half typed. */
import { type Document, isMap, isNode, isScalar, isSeq, parseDocument, Scalar } from "yaml";
import type { Json } from "../../runs/json";

export type Path = readonly (string | number)[];

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A scalar. */
export interface Spot extends Span {
  /** To the value; for a key, to the value that it names. */
  readonly path: Path;
  readonly isKey: boolean;
  /** All that could be read of the file. */
  readonly root: Json;
}

/** The scalar that is being typed. Its span is inside any quotes. */
export interface Gap extends Spot {
  /** What it says up to the cursor. */
  readonly typed: string;
  readonly quote: "" | '"' | "'";
  readonly hasColon: boolean;
}

/** Stands at the cursor, so that there is a scalar to find even where nothing has been typed. */
const MARK = "\ue000";

export function spotAt(text: string, offset: number): Spot | undefined {
  const document = parse(text);
  const found = find(document.contents, offset, []);
  if (!found) return undefined;
  const [start, end] = found.scalar.range!;
  return { path: found.path, isKey: found.isKey, start, end, root: valueOf(document) };
}

export function gapAt(text: string, offset: number): Gap | undefined {
  const [before, after] = [text.slice(0, offset), text.slice(offset)];
  // A word alone on its line is a key that has no colon yet.
  const isAlone = /^ *(\w[\w-]*)?$/.test(before.slice(before.lastIndexOf("\n") + 1));
  const restOfKey = isAlone ? /^[\w-]*(?=[ \t]*(\r?\n|$)|[ \t]+#)/.exec(after)?.[0] : undefined;
  const marked =
    restOfKey === undefined
      ? before + MARK + after
      : `${before}${MARK}${restOfKey}: ${after.slice(restOfKey.length)}`;
  const document = parse(marked);
  const found = find(document.contents, offset, []);
  const { value, type, range } = found?.scalar ?? {};
  if (!found || !range || typeof value !== "string" || !value.includes(MARK)) return undefined;
  if (type === Scalar.BLOCK_FOLDED || type === Scalar.BLOCK_LITERAL) return undefined;
  const source = marked.slice(range[0], range[1]);
  const quote = type === Scalar.QUOTE_DOUBLE ? '"' : type === Scalar.QUOTE_SINGLE ? "'" : "";
  if (source.includes("\n") || !source.endsWith(quote)) return undefined;
  const end = range[1] - MARK.length;
  return {
    ...{ path: found.path, isKey: found.isKey, root: valueOf(document) },
    ...{ start: range[0] + quote.length, end: end - quote.length, quote },
    typed: value.slice(0, value.indexOf(MARK)),
    hasColon: /^[ \t]*:/.test(text.slice(end)),
  };
}

/** What to underline for a fault at `offset`: a key with its value if that is short, or else the rest of the line. */
export function spansIn(text: string): (offset: number) => Span {
  const { contents } = parse(text);
  return (offset) => {
    const line = /^.*/.exec(text.slice(offset))![0];
    const start = offset + line.length - line.trimStart().length;
    const lineEnd = Math.max(start, offset + line.trimEnd().length);
    const found = find(contents, start, []);
    if (found?.scalar.range?.[0] !== start) return { start, end: lineEnd };
    const last = isScalar(found.named) && found.named.source ? found.named : found.scalar;
    return { start, end: Math.min(last.range![1], lineEnd) };
  };
}

function parse(text: string): Document {
  return parseDocument(text, { merge: true, prettyErrors: false, logLevel: "silent" });
}

function valueOf(document: Document): Json {
  try {
    return document.toJS() as Json;
  } catch {
    // An alias has no anchor yet.
    return null;
  }
}

interface Found {
  readonly scalar: Scalar;
  readonly path: Path;
  readonly isKey: boolean;
  /** The value of a key. */
  readonly named?: unknown;
}

function find(node: unknown, offset: number, path: Path): Found | undefined {
  const covers = ({ range }: Scalar): boolean => !!range && range[0] <= offset && offset < range[1];
  if (isScalar(node)) return covers(node) ? { scalar: node, path, isKey: false } : undefined;
  if (isSeq(node)) {
    for (const [index, item] of node.items.entries()) {
      const found = find(item, offset, [...path, index]);
      if (found) return found;
    }
  } else if (isMap(node)) {
    for (const { key, value } of node.items) {
      if (!isScalar(key)) continue;
      const inner = [...path, String(key.value)];
      if (covers(key)) return { scalar: key, path: inner, isKey: true, named: value };
      const found = isNode(value) ? find(value, offset, inner) : undefined;
      if (found) return found;
    }
  }
  return undefined;
}
