/** GROUP BY. ROLLUP, CUBE and GROUPING SETS all become one list of keys, and sets of places in it. */
import { sqlError } from "../errors";
import type { BlockSyntax, ColumnSyntax } from "../syntax";
import { nodesOf } from "../tree";
import { asOrdinal } from "./nodes";
import type { Parser } from "./parser";
import { startsOperand } from "./primaries";

type KeySet = readonly number[];

/** Every input row is copied once for each set. */
const MOST_SETS = 4096;

function checkCount(sets: number): void {
  if (sets > MOST_SETS)
    throw sqlError("GROUPING_SIZE_LIMIT_EXCEEDED", `A query can have at most ${MOST_SETS} grouping sets.`);
}

export function rollupOf(parts: readonly KeySet[]): KeySet[] {
  return [...parts.map((_, i) => parts.slice(0, parts.length - i).flat()), []];
}

export function cubeOf(parts: readonly KeySet[]): KeySet[] {
  return product(parts.map((part) => [part, []]));
}

function product(factors: readonly (readonly KeySet[])[]): KeySet[] {
  checkCount(factors.reduce((count, { length }) => count * length, 1));
  return factors.reduce<KeySet[]>(
    (sets, factor) => sets.flatMap((set) => factor.map((more) => [...set, ...more])),
    [[]],
  );
}

/** What follows GROUP BY. */
export function groupingClause(parser: Parser): Pick<BlockSyntax, "groupBy" | "groupingSets"> {
  if (
    parser.is("ALL") &&
    (parser.isName(1) || !startsOperand(parser, 1)) &&
    ![",", "."].includes(parser.peek(1).key)
  ) {
    parser.next();
    return { groupBy: "all" };
  }
  const groupBy: ColumnSyntax[] = [];
  const places = new Map<string, number>();

  const placeOf = (node: ColumnSyntax): number => {
    const spelling = spellingOf(node) ?? `#${groupBy.length}`;
    if (!places.has(spelling)) places.set(spelling, groupBy.push(asOrdinal(node)) - 1);
    return places.get(spelling)!;
  };
  /** `a`, `(a, b)` or `()`. The second reads as a struct. */
  const set = (): KeySet => {
    if (parser.accept("(", ")")) return [];
    const isBracketed = parser.is("(");
    const node = parser.expression();
    return (isBracketed && node.kind === "call" && node.name === "struct" ? node.children : [node]).map(
      placeOf,
    );
  };
  const sets = (): KeySet[] | undefined => {
    if (parser.accept("GROUPING", "SETS"))
      return parser.bracketed(() => parser.nested(sets) ?? [set()]).flat();
    const key = parser.peek(1).key === "(" ? parser.acceptOne("ROLLUP", "CUBE") : undefined;
    return key && (key === "ROLLUP" ? rollupOf : cubeOf)(parser.bracketed(set));
  };
  const result = (all: readonly KeySet[]): ReturnType<typeof groupingClause> => ({
    groupBy,
    groupingSets: all.map((keys) => [...new Set(keys)]),
  });

  const items = parser.list(() => sets() ?? (parser.accept("(", ")") ? [[]] : placeOf(parser.expression())));
  const plain = items.filter((item) => typeof item === "number").map((place) => [place]);
  if (plain.length < items.length)
    return result(product(items.map((item) => (typeof item === "number" ? [[item]] : item))));
  if (parser.accept("WITH"))
    return result((parser.expectOne("ROLLUP", "CUBE") === "ROLLUP" ? rollupOf : cubeOf)(plain));
  return parser.is("GROUPING", "SETS") ? result(sets()!) : { groupBy };
}

/** Equal for expressions that are written alike. Undefined for rare kinds, which the analyzer tells apart. */
function spellingOf(root: ColumnSyntax): string | undefined {
  const words = nodesOf(root).map((node) => {
    if (node.kind === "name") return JSON.stringify(node.parts).toLowerCase();
    if (node.kind === "literal" && typeof node.value !== "object")
      return JSON.stringify([node.type, String(node.value)]);
    if (node.kind === "call") return `${node.name}/${node.children.length}`;
    if (node.kind === "cast") return `${node.type}/${String(node.isTry === true)}`;
    return node.kind === "subscript" ? "[]" : undefined;
  });
  return words.includes(undefined) ? undefined : words.join(" ");
}
