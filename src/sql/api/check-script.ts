/** Finds the mistakes in SQL text without running its queries, for an editor to underline. */
import { splitStatements } from "../../protocol/sql-statements";
import type { Context } from "../../rdd/context";
import { describeProblem, type Problem, toProblem } from "../../runs/problem";
import { nameDefinedBy } from "../parser";
import { tableNotFound } from "../parser/tables";
import { QueryEngine } from "../query-engine";
import { referencedFile } from "../sources/file-syntax";
import { RuntimeConfig } from "../statements/configuration";
import { execute } from "../statements/execute";
import { Namespace } from "../statements/namespace";
import type { QuerySyntax } from "../syntax";

/** A CSV file's names are in its first row, and this many more settle its types all but always. */
const SAMPLED_ROWS = 50_000;

/**
 * Gives the first problem of each statement. Files are opened for their columns only.
 * `context` must be new, and is good for nothing else afterwards.
 */
export async function checkScript(
  context: Context,
  text: string,
  file: string,
  engine = new QueryEngine(context, []),
): Promise<Problem[]> {
  const namespace = new Namespace(engine, (reference) => sampled(referencedFile(reference, context.folder)));
  const conf = new RuntimeConfig(engine);
  const problems: Problem[] = [];
  const brokenViews: string[] = [];

  for (const { text: statement, line, column } of splitStatements(text)) {
    const origin = { file, line, column };
    try {
      await engine.schemaOf(execute({ text: statement, origin }, namespace, conf));
    } catch (error) {
      const problem = toProblem(error);
      const whole = { message: describeProblem(problem), place: { ...origin, length: statement.length } };
      // One mistake in a view is not also a mistake in every statement that reads it.
      if (!brokenViews.some((name) => isAboutMissing(problem, name)))
        problems.push(problem.place?.file === file ? problem : { ...problem, ...whole });
      const defined = nameDefinedBy(statement);
      if (defined !== undefined) brokenViews.push(defined);
    }
  }
  return problems;
}

function sampled(file: QuerySyntax & { kind: "file" }): QuerySyntax {
  const { format, limit = SAMPLED_ROWS } = file.options;
  return format === "csv" || format === "text" ? { ...file, options: { ...file.options, limit } } : file;
}

function isAboutMissing({ message }: Problem, view: string): boolean {
  const [sentence] = tableNotFound(view, []).problem.message.split('". ');
  return message.toLowerCase().startsWith(`${sentence!.toLowerCase()}"`);
}
