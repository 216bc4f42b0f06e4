/** A test of a column whose strings have codes is made once for each code, and looked up after that. */
import { type Code, NEVER, type Scope } from "../functions/code";
import { isDeterministic } from "../functions/traits";
import { nodesOf } from "../tree";
import { type Call, type Expression, idsOf, referencesOf } from "./expression";

/** The lowest bit of a verdict is its value, and 0 stands for no verdict yet. */
const [KNOWN, NULL] = [2, 4];

/** The id of the one column that decides a test of text, such as `a IN ('x', 'y')` or `lower(a) LIKE 'x%'`. */
export function testedColumn(call: Call): number | undefined {
  const isTest = call.type === "boolean" && call.name !== "isnull" && call.name !== "isnotnull";
  if (!isTest || !call.children.some(({ type }) => type === "string")) return undefined;
  const isPure = nodesOf<Expression>(call).every(({ kind }) =>
    ["call", "literal", "attribute"].includes(kind),
  );
  const ids = [...idsOf(referencesOf([call]))];
  return isPure && ids.length === 1 && isDeterministic(call) ? ids[0] : undefined;
}

/** Gives the verdicts for a list of texts, each at its code plus 1. They last until another list comes. */
export function verdictKeeper(): (texts: readonly string[]) => Uint8Array {
  let [known, verdicts] = [undefined as readonly string[] | undefined, new Uint8Array(0)];
  return (texts) => {
    if (texts !== known || verdicts.length <= texts.length)
      [known, verdicts] = [texts, new Uint8Array(2 * texts.length + 1)];
    return verdicts;
  };
}

/** Only texts that rows have are tested, so one that is merely in the list cannot make the test fail. */
export function lookedUp(test: Code, verdicts: string, code: string, scope: Scope): Code {
  const verdict = scope.fresh();
  const statements = `let ${verdict} = ${verdicts}[${code} + 1];
    if (${verdict} === 0) {
      ${test.statements}
      ${verdict} = ${test.isNull} ? ${NULL} : ${KNOWN} + ${test.value};
      if (${code} >= 0) ${verdicts}[${code} + 1] = ${verdict};
    }\n`;
  return {
    statements,
    value: `(${verdict} & 1)`,
    isNull: test.isNull === NEVER ? NEVER : `(${verdict} === ${NULL})`,
  };
}
