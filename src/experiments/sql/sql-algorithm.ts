import type { Algorithm, Inputs } from "../../algorithms/algorithm";
import { ENGINE_PARAMETERS } from "../../algorithms";
import { tableHeadline } from "../../runs/answers/result-table";
import type { Answer } from "../../runs/events";
import type { JsonObject } from "../../runs/json";
import type { Place } from "../../runs/problem";
import type { DataFrame } from "../../sql/api/data-frame";
import type { Session } from "../../sql/api/session";
import { collectTable } from "./collect-table";

export interface PlacedStatement {
  readonly text: string;
  /** With a column, that of its first character. Without one, it stands for the whole statement. */
  readonly place?: Place;
}

export interface SqlWork {
  /** What shapes the session first: views, settings and caches. */
  readonly setup: readonly PlacedStatement[];
  readonly statement: PlacedStatement;
  /** What its relative paths start from. */
  readonly folder: string;
  /** Plans it, and runs nothing. */
  readonly explain?: boolean;
  /** How many rows of the result to keep, if not all. */
  readonly mostRows?: number;
}

/** A statement in the form of an algorithm. Its inputs are views, and its parameters are the values of `:name` markers. */
export interface SqlAlgorithm extends Algorithm {
  readonly sql: SqlWork;
}

export function sqlAlgorithm(sql: SqlWork): SqlAlgorithm {
  return {
    ...{
      name: sql.explain ? "explain" : "sql",
      title: "SQL",
      description: sql.statement.text,
      inputForms: [],
    },
    parameters: ENGINE_PARAMETERS,
    sql,
    run: (session, inputs, params) => runSql(sql, session, inputs, params as JsonObject),
  };
}

export function isSql(algorithm: Algorithm): algorithm is SqlAlgorithm {
  return "sql" in algorithm;
}

export function markersOf({ setup, statement }: SqlWork): string[] {
  return [...setup, statement].flatMap(({ text }) => text.match(/(?<=:)[a-z_]\w*/gi) ?? []);
}

async function runSql(work: SqlWork, session: Session, inputs: Inputs, params: JsonObject): Promise<Answer> {
  const frameOf = ({ text, place }: PlacedStatement): DataFrame => session.statement(text, place, params);
  for (const [name, input] of Object.entries(inputs))
    session.read.load(input!.path, input!.options).createOrReplaceTempView(name);
  for (const statement of work.setup) {
    // A view's files are opened only if the statement reads it. An eager cache is filled now, as in Spark.
    const frame = frameOf(statement);
    if (/^CACHE\s+TABLE\b/i.test(statement.text) && !work.explain) await collectTable(frame, statement.place);
  }

  const frame = frameOf(work.statement);
  if (work.explain) {
    const plan = await frame.engine.recordPlan(frame.query);
    return { result: { plan }, headline: "planned, not run" };
  }
  const result = await collectTable(frame, work.statement.place, work.mostRows);
  return { result, headline: tableHeadline(result) };
}
