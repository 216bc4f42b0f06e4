import { parse } from "acorn";
import { analyze, type Reference } from "eslint-scope";
import type * as ESTree from "estree";

/** A name that a function uses and does not declare. */
export interface FreeVariable {
  readonly name: string;
  readonly assigned: boolean;
  /** The members read from it, if it is only ever used as `name.member`. */
  readonly members: readonly string[] | undefined;
  /** A class needs it to be defined at all: it is the superclass, or part of a static initializer. */
  readonly eager: boolean;
}

export interface FunctionSource {
  /** A method's source is not an expression: it only parses inside an object literal. */
  readonly form: "function" | "method" | "class";
  readonly freeVariables: readonly FreeVariable[];
  /** An arrow function that reaches for the `this` or `arguments` around it. */
  readonly usesOuterThis: boolean;
  /** A class whose instances have `#private` members. */
  readonly hasPrivateMembers: boolean;
}

const MOST_REMEMBERED = 2000;
const analysed = new Map<string, FunctionSource | undefined>();

/** What a function's text says about it. Undefined for text that is no code, as that of a native function. */
export function analyseSource(source: string): FunctionSource | undefined {
  if (!analysed.has(source)) {
    if (analysed.size >= MOST_REMEMBERED) analysed.clear();
    analysed.set(source, analyseAs(`(${source})`) ?? analyseAs(`({${source}})`));
  }
  return analysed.get(source);
}

function analyseAs(text: string): FunctionSource | undefined {
  let program: ESTree.Program;
  try {
    program = parse(text, { ecmaVersion: "latest", ranges: true }) as ESTree.Program;
  } catch {
    return undefined;
  }
  const root = (program.body[0] as ESTree.ExpressionStatement).expression;
  const scopes = analyze(program, { ecmaVersion: 2024, impliedStrict: true, fallback: "iteration" });
  const memberRead = new Map<unknown, string>();
  let usesOuterThis = false;
  visit(root, false, (node, hasOwnThis) => {
    if (node.type === "ThisExpression" && !hasOwnThis) usesOuterThis = true;
    if (node.type === "MemberExpression" && !node.computed && node.property.type === "Identifier") {
      memberRead.set(node.object, node.property.name);
    }
  });

  const uses = new Map<string, Reference[]>();
  for (const reference of scopes.globalScope?.through ?? []) {
    uses.set(reference.identifier.name, [...(uses.get(reference.identifier.name) ?? []), reference]);
  }
  const freeVariables = [...uses].map(([name, references]): FreeVariable => {
    const members = references.map(({ identifier }) => memberRead.get(identifier));
    return {
      name,
      assigned: references.some((reference) => reference.isWrite()),
      members: members.every((member) => member !== undefined) ? members : undefined,
      eager: references.some(({ from }) => from.variableScope.type !== "function"),
    };
  });
  const isClass = root.type === "ClassExpression";
  return {
    form: isClass ? "class" : root.type === "ObjectExpression" ? "method" : "function",
    freeVariables,
    usesOuterThis: uses.has("arguments") || usesOuterThis,
    hasPrivateMembers:
      isClass && root.body.body.some((m) => "key" in m && !m.static && m.key.type === "PrivateIdentifier"),
  };
}

function visit(
  node: ESTree.Node,
  hasOwnThis: boolean,
  look: (node: ESTree.Node, hasOwnThis: boolean) => void,
): void {
  look(node, hasOwnThis);
  const bindsThis = ["FunctionExpression", "FunctionDeclaration", "ClassBody"].includes(node.type);
  for (const child of Object.values(node).flat() as unknown[]) {
    if (typeof child === "object" && child !== null && "type" in child) {
      visit(child as ESTree.Node, hasOwnThis || bindsThis, look);
    }
  }
}
