/** Writes docs/functions.md from the tables that define the functions. */
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { format, resolveConfig } from "prettier";
import { inProject } from "./project.mjs";

export const PAGE = inProject("docs/functions.md");

const INTRODUCTION = `# Functions

<!-- Written by \`node scripts/list-functions.mjs\` from the tables in src/sql/functions. Edit those. -->

The built-in functions of SQL and of DataFrames. They give Spark 4's answers, types and errors in ANSI mode, in the
time zone UTC; the exceptions are in [Differences from Spark](spark-differences.md).

\`\`\`ts
import { date_format, experiment, split, transform, upper } from "shufflescope";

experiment("functions", (session) =>
  session.read
    .csv("data/clicks_2025-05.csv")
    .select(
      date_format("ts", "dd/MM/yyyy").alias("day"),
      transform(split("curr_title", "_"), (word) => upper(word)).alias("words"),
    )
    .take(3),
);
\`\`\`

- Unless its row says otherwise, a scalar function of a null gives null.
- Arguments are cast as needed, so \`year('2025-03-04')\` works. Positions and lengths in text count code points.
- Regular expressions are Java's. Datetime patterns are Spark's: \`yyyy-MM-dd HH:mm:ss.SSS\`, with plain text in single
  quotes and optional parts in brackets.
- Any aggregate works over a window. The offset of a \`RANGE\` frame is cast to the type of its numeric key, so over an
  INT, \`1.5 PRECEDING\` is \`1 PRECEDING\`.
- A function of Spark's that is not listed here is refused by name.
- In a script, a string argument names a column, except where PySpark takes a constant, as for the patterns above.
  \`lit("text")\` is always a constant and \`col("name")\` always a column.
- As in PySpark, a script writes \`create_map\`, \`timestamp_add\` and \`timestamp_diff\` for \`map\`, \`timestampadd\` and
  \`timestampdiff\`, and gives \`trim\` its text first. \`typeof\` is \`typeOf\`, and \`call_function(name, …)\` calls any function.
`;

async function loadFamilies() {
  const { outputFiles } = await build({
    entryPoints: [inProject("scripts/function-families.mjs")],
    bundle: true,
    platform: "node",
    write: false,
  });
  const module = {};
  new Function("module", "require", outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports.families;
}

/** Names with one description share a row. */
function section(title, functions) {
  const rows = new Map();
  for (const [name, { takes, doc, internal }] of functions) {
    const description = [takes, doc].map((text) => text.replaceAll("|", "\\|")).join(" | ");
    if (!internal)
      rows.set(description, [...(rows.get(description) ?? []), `\`${name.replaceAll("|", "\\|")}\``]);
  }
  const lines = [...rows].map(([description, names]) => `| ${names.join(", ")} | ${description} |`);
  return [`## ${title}`, "", "| Name | Takes | Gives |", "| - | - | - |", ...lines, ""].join("\n");
}

export async function functionPage() {
  const sections = (await loadFamilies()).map(([title, functions]) => section(title, functions));
  return format([INTRODUCTION, ...sections].join("\n"), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await functionPage());
