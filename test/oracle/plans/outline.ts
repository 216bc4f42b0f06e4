/**
 * What must be equal in our plan and Spark's: the tree of operators but for Project and Filter, with the keys of
 * each exchange, join and sort, the phase of each aggregate function, and the columns that each scan reads.
 * Both plans are read from the text of `explain`, so its layout is under test too.
 */
const names = (text) => text.replace(/#\d+L?|\b[a-z]+\.(?=[a-z])/g, "");

function aggregate(text) {
  const [, name, keys, calls] = /^(\w+)\(keys?=\[(.*?)\], functions=\[(.*)\]/.exec(text);
  const functions = withoutBrackets(calls.replaceAll("(distinct ", "_distinct(")).replaceAll(" FILTER ", "");
  return `${name} by ${withoutBrackets(keys.replaceAll("(", "_(")).split(/, /).filter(Boolean).length}: ${functions.split(", ").sort()}`;
}

function withoutBrackets(text) {
  const shorter = text.replace(/\([^()]*\)/g, "");
  return shorter === text ? text : withoutBrackets(shorter);
}

/**
 * Spark names a computed key `_w0` or `_groupingexpression`, and we by its expression. And it orders the keys of
 * several distinct aggregates, which end in `gid`, by their hash codes.
 */
function keyed(text) {
  const [, before, inside, after] = /^(.*?[[(])(.*)([\])].*)$/.exec(text) ?? [text, text, "", ""];
  const keys = withoutBrackets(inside.replaceAll("(", "_("))
    .split(", ")
    .map((key) => key.replace(/^(?:_\w*|\w+_)(?= |$)/, "computed"));
  return before + (keys.includes("gid") ? keys.sort() : keys).join(", ") + after;
}

function label(text) {
  const [name] = /^\w+/.exec(text);
  if (name.endsWith("Aggregate")) return aggregate(text);
  if (name.endsWith("Join"))
    return /^.*?\b(?:Inner|Cross|\w+Outer|Left\w+|ExistenceJoin)(?:, Build\w+)?/.exec(text)[0];
  switch (name) {
    case "Project":
    case "Filter":
      return undefined;
    case "FileScan":
      return /^.*?\]/.exec(text)[0].replaceAll(", ", ",");
    case "BroadcastExchange":
      return /^\w+ \w+/.exec(text)[0];
    case "WindowGroupLimit":
      return `${name} ${text.split(", ").slice(-2)}`;
    case "TakeOrderedAndProject":
      return text.replace(/, output=.*/, "");
    case "Exchange":
    case "Sort":
      return keyed(text);
    case "CartesianProduct":
    case "Expand":
    case "Generate":
    case "LocalTableScan":
    case "ReusedExchange":
    case "Sample":
    case "Subquery":
    case "ReusedSubquery":
    case "Window":
      return name;
    default:
      return text;
  }
}

/** Subqueries come last, because Spark shows one under the scan that it is pushed to, and we under its filter. */
export function outlineOf(plan) {
  const root = { column: -1, depth: 0, lines: [] };
  const [path, subqueries] = [[root], []];
  for (const line of names(plan).split("\n")) {
    const column = line.search(/[A-Z]/);
    while (path.at(-1).column >= column) path.pop();
    // Spark sorts before a partial WindowGroupLimit, where we keep a heap for each group.
    const isSpared = path.at(-1).text?.endsWith(",Partial") && line.startsWith("Sort ", column);
    const text = isSpared ? undefined : label(line.slice(column));
    let { depth, lines } = path.at(-1);
    if (text === "Subquery") subqueries.push(([depth, lines] = [0, []])[1]);
    if (text && text !== "ReusedSubquery") lines.push("  ".repeat(depth++) + text);
    path.push({ text, column, depth, lines });
  }
  return [root.lines, ...subqueries].flat().join("\n");
}
