/** Turns SQL text into the work of its statements. */
import { basename, dirname } from "node:path";
import { type OutlinedStatement, outlineSql, statementName } from "../../protocol/sql-outline";
import { type Place, ShufflescopeError } from "../../runs/problem";
import type { Setting } from "../definition/document";
import type { PlacedStatement, SqlWork } from "./sql-algorithm";

export interface NamedWork {
  readonly name: string;
  readonly work: SqlWork;
  readonly role: OutlinedStatement["role"];
}

function placedIn(
  file: string,
  { text, line, column }: OutlinedStatement,
): PlacedStatement & { place: Place } {
  return { text, place: { file, line, column } };
}

/** Each statement of a file, after the statements above it that shape the session. */
export function statementsOfFile(file: string, text: string, folder = dirname(file)): NamedWork[] {
  const statements = outlineSql(text);
  if (statements.length === 0) throw new ShufflescopeError("There is no statement.", { file });
  const setup: PlacedStatement[] = [];
  return statements.map((outlined, index) => {
    const statement = placedIn(file, outlined);
    const work = { setup: [...setup], statement, folder };
    if (outlined.role === "setup") setup.push(statement);
    return { name: statementName(basename(file), statements, index), work, role: outlined.role };
  });
}

/** Text with one result: any statements that shape the session, and then the one that gives it. */
export function soleWork(statements: readonly NamedWork[]): SqlWork {
  const surplus = statements.slice(0, -1).find(({ role }) => role !== "setup");
  if (!surplus) return statements.at(-1)!.work;
  throw new ShufflescopeError(
    "Only the last statement can give rows here, after any CREATE VIEW, SET or CACHE. Put several queries in a .sql file.",
    surplus.work.statement.place,
  );
}

/** The `sql` of an entry. YAML folds and indents it, so a fault has the line of the key and no column. */
export function workOfEntry(setting: Setting, folder: string): SqlWork {
  if (typeof setting.value !== "string" || outlineSql(setting.value).length === 0)
    return setting.fail(`sql must be the text of a query, not ${setting.shown}.`);
  const place = setting.place && { file: setting.place.file, line: setting.place.line };
  const moved = ({ text }: PlacedStatement): PlacedStatement => ({ text, place });
  const statements = statementsOfFile("", setting.value, folder).map((each) => ({
    ...each,
    work: { folder, setup: each.work.setup.map(moved), statement: moved(each.work.statement) },
  }));
  return soleWork(statements);
}
