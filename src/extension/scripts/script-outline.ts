/** Finds a script's experiments from its tokens alone, so nothing runs and the file need not parse. */
import { type Token, tokenizer, type TokenType, tokTypes } from "acorn";

const MODULE = "shufflescope";

/** Offsets count UTF-16 units from the start of the text. */
export interface ScriptOutline {
  readonly importOffset: number;
  readonly experiments: readonly { readonly name: string; readonly offset: number }[];
}

interface Lexeme {
  readonly type: TokenType;
  readonly value: unknown;
  readonly offset: number;
}

/** Undefined for a file that does not import "shufflescope", which nearly always costs one substring search. */
export function outlineScript(text: string): ScriptOutline | undefined {
  if (!text.includes(MODULE)) return undefined;
  const tokens = tokenize(text);
  const imported = tokens.find((_, index) => namesTheModule(tokens, index));
  if (!imported) return undefined;

  const callees = new Set<unknown>(["experiment"]);
  const experiments = tokens.flatMap(({ type, value, offset }, index) => {
    if (type !== tokTypes.name || !callees.has(value)) return [];
    const next = tokens[index + 1];
    const renames = next?.value === "as" || next?.type === tokTypes.colon;
    if (renames && offset < imported.offset) callees.add(tokens[index + 2]?.value);
    const name = next?.type === tokTypes.parenL ? literalArgument(tokens, index + 2) : undefined;
    return name === undefined ? [] : [{ name, offset }];
  });
  return { importOffset: imported.offset, experiments };
}

function namesTheModule(tokens: readonly Lexeme[], index: number): boolean {
  if (tokens[index]!.type !== tokTypes.string || tokens[index]!.value !== MODULE) return false;
  const before = tokens[index - 1];
  if (before?.type !== tokTypes.parenL) return before?.type === tokTypes.name && before.value === "from";
  const callee = tokens[index - 2]?.value;
  return callee === "require" || callee === "import";
}

/** A name that is computed is known only by running the script. */
function literalArgument(tokens: readonly Lexeme[], index: number): string | undefined {
  const [first, second, third, fourth] = tokens.slice(index, index + 4);
  const ends = (token?: Lexeme): boolean =>
    !token || token.type === tokTypes.comma || token.type === tokTypes.parenR;
  if (first?.type === tokTypes.string && ends(second)) return String(first.value);
  const isPlainTemplate = first?.type === tokTypes.backQuote && third?.type === tokTypes.backQuote;
  return isPlainTemplate && ends(fourth) ? String(second!.value) : undefined;
}

/** What JavaScript has no token for, such as a decorator or a half-typed string, costs the rest of its line. */
function tokenize(text: string): Lexeme[] {
  const tokens: Lexeme[] = [];
  for (let start = 0; ;) {
    let reached = start;
    try {
      for (const token of tokenizer(text.slice(start), { ecmaVersion: "latest" })) {
        const { type, value } = token as Token & { value: unknown };
        tokens.push({ type, value, offset: start + token.start });
        reached = start + token.end;
      }
      return tokens;
    } catch (error) {
      const { pos = 0 } = error as { pos?: number };
      start = text.indexOf("\n", Math.max(reached, start + pos)) + 1;
      if (start === 0) return tokens;
    }
  }
}
