/** What can be said of a statement from its first words, which is all that the editor looks at. */
import { type SqlStatement, splitStatements } from "./sql-statements";

export interface OutlinedStatement extends SqlStatement {
  /** A setup changes the session for the statements after it. The rest give rows, and only a query has a plan. */
  readonly role: "query" | "setup" | "listing" | "unknown";
}

const ROLES: readonly [OutlinedStatement["role"], RegExp][] = [
  ["query", /^(\(|(SELECT|WITH|VALUES|TABLE|FROM)\b)/i],
  ["setup", /^((CREATE|DROP|RESET|CACHE|UNCACHE|CLEAR)\b|SET\b(\s*TIME\s+ZONE\b|.*=))/is],
  ["listing", /^(EXPLAIN|DESCRIBE|DESC|SHOW|SET)\b/i],
];

export function outlineSql(text: string): OutlinedStatement[] {
  return splitStatements(text).map((statement) => ({
    ...statement,
    role: ROLES.find(([, start]) => start.test(statement.text))?.[0] ?? "unknown",
  }));
}

export function isSqlFile(path: string): boolean {
  return /\.sql$/i.test(path);
}

/** `report.sql:12`, and with its column where another statement starts on that line. */
export function statementName(fileName: string, statements: readonly SqlStatement[], index: number): string {
  const { line, column } = statements[index]!;
  return statements[index - 1]?.line === line ? `${fileName}:${line}:${column}` : `${fileName}:${line}`;
}

const MARKS = [
  /--\s*shufflescope\b/i,
  /\b(csv|json|parquet|text)\s*\.\s*`/i,
  /\bTEMP(ORARY)?\s+VIEW\b[^;]{0,2000}?\bUSING\s+(csv|json|parquet|text|edges|adjacency|sparse)\b/i,
];

/** Whether the text names a data file as only Spark does, or says that it is ours. Other .sql files have tables that we cannot see. */
export function isMeantForUs(text: string): boolean {
  return MARKS.some((mark) => mark.test(text));
}
