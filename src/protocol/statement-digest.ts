import { createHash } from "node:crypto";
import type { SqlStatement } from "./sql-statements";

type Statement = Pick<SqlStatement, "text">;

/** Knows a statement again after it has moved in its file, as long as it and the setup above it are unchanged. */
export function statementDigest(setup: readonly Statement[], statement: Statement): string {
  const texts = [...setup, statement].map(({ text }) => text.replaceAll("\r\n", "\n").trim());
  return createHash("sha256").update(JSON.stringify(texts)).digest("hex").slice(0, 16);
}
