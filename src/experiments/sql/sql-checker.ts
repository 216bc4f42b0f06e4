import { dirname } from "node:path";
import { Context } from "../../rdd/context";
import type { ExecutorPool } from "../../rdd/executor/pool";
import { type Problem, ShufflescopeError } from "../../runs/problem";
import { checkScript } from "../../sql/api/check-script";
import { placed } from "../../sql/errors";
import { QueryEngine } from "../../sql/query-engine";
import type { Source } from "../../sql/source";
import type { SourceSyntax } from "../../sql/syntax";
import { RecentReadings } from "../data-files/recent-readings";

const MOST_KEPT_FILES = 32;

/** The columns of a statement such as a PIVOT can depend on computed values. Such a statement is left unchecked. */
const NEEDS_A_JOB = "Its columns are known only when it runs.";

/** Resolves names and types, and cannot start a job. */
class CheckingEngine extends QueryEngine {
  constructor(
    context: Context,
    private readonly files: RecentReadings<Source>,
  ) {
    super(context, []);
  }

  override async open(syntax: SourceSyntax): Promise<Source> {
    if (syntax.kind !== "file") return super.open(syntax);
    return this.files
      .of(syntax, () => super.open(syntax))
      .catch((error: unknown) => {
        throw placed(error, syntax.place);
      });
  }

  override cache(): void {
    return undefined;
  }

  override collect(): Promise<never> {
    return Promise.reject(new ShufflescopeError(NEEDS_A_JOB));
  }
}

/** Finds the faults of SQL text as it is typed. A data file is read for its columns once, until it changes. */
export class SqlChecker {
  private readonly files = new RecentReadings<Source>(MOST_KEPT_FILES);

  constructor(private readonly pool: ExecutorPool) {}

  /** At most one for each statement, each with a place in `file`. */
  async check(file: string, text: string): Promise<Problem[]> {
    const context = new Context(this.pool, { folder: dirname(file) }, () => undefined);
    try {
      const problems = await checkScript(context, text, file, new CheckingEngine(context, this.files));
      return problems.filter(({ message }) => !message.endsWith(NEEDS_A_JOB));
    } finally {
      await context.stop();
    }
  }
}
