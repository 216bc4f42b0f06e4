/**
 * Random queries that have one right answer. A relation is `{ sql, columns, rows }`, where `rows` is an upper bound, and
 * no two columns of a query share a name.
 */
import { diceOf } from "./dice";
import { aggregate, expression, link, ofType, predicate, typedExpression } from "./expressions";
import { TABLES } from "./tables";

/** Stands where the name of a join hint goes. */
export const HINT = "JOIN_HINT";
const MOST_JOINED_ROWS = 40;

const namesOf = (columns) => columns.map(({ name }) => name).join(", ");
const maybe = (dice, probability, make) => (dice.chance(probability) ? make() : "");

/** `items` are `{ sql, type }`, and get new names. `kept` columns go first, as they are. */
function select(dice, kept, items, rest, rows) {
  const added = items.map(({ type }) => ({ name: dice.newName("c"), type }));
  const list = [...kept.map(({ name }) => name), ...items.map(({ sql }, i) => `${sql} AS ${added[i].name}`)];
  return { sql: `SELECT ${list.join(", ")} FROM ${rest}`, columns: [...kept, ...added], rows };
}

function scan(dice) {
  const { name, types, rows } = dice.pick(TABLES);
  const items = types.map((type, i) => ({ sql: `col${i + 1}`, type }));
  return select(dice, [], items, name, rows);
}

function filter(dice, input) {
  return { ...input, sql: `SELECT * FROM (${input.sql}) WHERE ${predicate(dice, input.columns)}` };
}

function project(dice, { sql, columns, rows }) {
  const items = dice.several(1, 3, () => typedExpression(dice, columns));
  const result = select(
    dice,
    columns.filter(() => dice.chance(0.4)),
    items,
    `(${sql})`,
    rows,
  );
  return dice.chance(0.25) ? { ...result, sql: result.sql.replace("SELECT", "SELECT DISTINCT") } : result;
}

function group(dice, { sql, columns, rows }) {
  const keys = [...new Set(dice.several(0, 2, () => dice.pick(columns)))];
  const sets =
    keys.length === 0
      ? ""
      : ` GROUP BY ${dice.chance(0.25) ? `${dice.pick(["ROLLUP", "CUBE"])} (${namesOf(keys)})` : namesOf(keys)}`;
  const having = maybe(dice, 0.2, () => ` HAVING count(*) ${dice.pick(["> 1", "< 3"])}`);
  const items = dice.several(1, 3, () => aggregate(dice, columns));
  return select(dice, keys, items, `(${sql})${sets}${having}`, 3 * rows + 1);
}

/** Orders by every column, so rows that tie are the same. */
function totalOrder(dice, columns) {
  const direction = () => dice.pick(["", " DESC", " NULLS LAST", " DESC NULLS FIRST"]);
  return [...new Set([dice.pick(columns), ...columns])].map(({ name }) => name + direction()).join(", ");
}

function top(dice, input, count = 1 + dice.below(12)) {
  const offset = maybe(dice, 0.2, () => ` OFFSET ${dice.below(3)}`);
  const sql = `SELECT * FROM (${input.sql}) ORDER BY ${totalOrder(dice, input.columns)} LIMIT ${count}${offset}`;
  return { sql, columns: input.columns, rows: count };
}

function window(dice, { sql, columns, rows }) {
  const partition = maybe(dice, 0.75, () => `PARTITION BY ${dice.pick(columns).name} `);
  const over = (order) => `OVER (${partition}ORDER BY ${order})`;
  const { name, type } = dice.pick(columns);
  const item = dice.oneOf(
    () => ({ sql: `${dice.pick(["rank", "dense_rank"])}() ${over(name)}`, type: "int" }),
    () => ({ sql: `row_number() ${over(totalOrder(dice, columns))}`, type: "int" }),
    () => ({ sql: `CAST(count(${name}) ${over(dice.pick(columns).name)} AS INT)`, type: "int" }),
    () => ({ sql: `max(${name}) OVER (${partition})`, type }),
  );
  const result = select(dice, columns, [item], `(${sql})`, rows);
  if (item.type !== "int" || dice.chance(0.5)) return result;
  return {
    ...result,
    sql: `SELECT * FROM (${result.sql}) WHERE ${result.columns.at(-1).name} ${dice.pick(["= 1", "<= 2", "< 4"])}`,
  };
}

function explode(dice, { sql, columns, rows }) {
  const [{ type }, name] = [dice.pick(columns), dice.newName("c")];
  const items = dice.several(1, 2, () => expression(dice, columns, type, 1));
  const array = `CASE WHEN ${predicate(dice, columns, 0)} THEN array(${items.join(", ")}) END`;
  const view = `LATERAL VIEW ${dice.pick(["", "OUTER "])}explode(${array}) ${dice.newName("t")} AS ${name}`;
  return { sql: `SELECT * FROM (${sql}) ${view}`, columns: [...columns, { name, type }], rows: 2 * rows };
}

function join(dice, left, right) {
  const type = dice.pick(["INNER", "INNER", "LEFT", "LEFT", "RIGHT", "FULL", "FULL", "SEMI", "ANTI"]);
  const both = [...left.columns, ...right.columns];
  const columns = type === "SEMI" || type === "ANTI" ? left.columns : both;
  const more = () => (dice.chance(0.3) ? link(dice, left.columns, right.columns) : predicate(dice, both, 1));
  const on =
    link(dice, left.columns, right.columns) +
    maybe(dice, 0.4, () => ` ${dice.pick(["AND", "AND", "OR"])} ${more()}`);
  const where = maybe(dice, 0.35, () => ` WHERE ${predicate(dice, columns, 1)}`);
  const [a, b] = [dice.newName("t"), dice.newName("t")];
  const sql = `SELECT /*+ ${HINT}(${dice.pick([a, b])}) */ * FROM (${left.sql}) ${a} ${type} JOIN (${right.sql}) ${b} ON ${on}${where}`;
  return { sql, columns, rows: (left.rows + 1) * (right.rows + 1) };
}

function commaJoin(dice, left, right) {
  const last = scan(dice);
  const where = [left, right].map(({ columns }) => link(dice, columns, last.columns, ["="])).join(" AND ");
  const inputs = [left, right, last];
  const sql = `SELECT * FROM ${inputs.map((input) => `(${input.sql})`).join(", ")} WHERE ${where}`;
  return { sql, columns: inputs.flatMap(({ columns }) => columns), rows: left.rows * right.rows * last.rows };
}

function setOperation(dice, left, right) {
  const types = dice.several(1, 2, () => dice.pick(left.columns).type);
  const [a, b] = [left, right].map(({ sql, columns, rows }) =>
    select(
      dice,
      [],
      types.map((type) => ({ sql: expression(dice, columns, type, 1), type })),
      `(${sql})`,
      rows,
    ),
  );
  const operator = dice.pick(["UNION", "UNION", "INTERSECT", "EXCEPT"]) + dice.pick(["", " ALL"]);
  return { sql: `${a.sql} ${operator} ${b.sql}`, columns: a.columns, rows: a.rows + b.rows };
}

function subquery(dice, outer, inner) {
  const correlation = maybe(dice, 0.7, () => ` WHERE ${link(dice, inner.columns, outer.columns)}`);
  const source = `FROM (${inner.sql})${correlation}`;
  if (dice.chance(0.35)) {
    const { sql, type } = aggregate(dice, inner.columns, { isPlain: true });
    return select(
      dice,
      outer.columns,
      [{ sql: `(SELECT ${sql} ${source})`, type }],
      `(${outer.sql})`,
      outer.rows,
    );
  }
  const { name, type } = dice.pick(outer.columns);
  const member = dice.pick(ofType(inner.columns, type));
  const not = dice.pick(["", "NOT "]);
  const test =
    member && dice.chance(0.6)
      ? `${name} ${not}IN (SELECT ${member.name} ${source})`
      : `${not}EXISTS (SELECT 1 ${source})`;
  const more = maybe(dice, 0.3, () => ` ${dice.pick(["AND", "OR"])} ${predicate(dice, outer.columns, 0)}`);
  return { ...outer, sql: `SELECT * FROM (${outer.sql}) WHERE ${test}${more}` };
}

const UNARY = [filter, filter, project, project, group, group, top, window, explode];
const BINARY = [join, join, join, join, join, commaJoin, setOperation, subquery, subquery];

function relation(dice, depth) {
  if (depth <= 0) return scan(dice);
  if (dice.chance(0.5)) return dice.pick(UNARY)(dice, relation(dice, depth - 1));
  const inputs = [depth - 1, dice.below(depth)].map((inner) => relation(dice, inner));
  const small = inputs.map((input) =>
    input.rows > MOST_JOINED_ROWS ** 2 / 4 ? top(dice, input, MOST_JOINED_ROWS) : input,
  );
  return dice.pick(BINARY)(dice, ...(dice.chance(0.5) ? small : small.reverse()));
}

/** Gives `{ sql, ordered }`. */
export function randomQuery(seed) {
  const dice = diceOf(seed);
  const { sql, columns } = relation(dice, 2 + dice.below(3));
  const ordered = dice.chance(0.25);
  return { sql: ordered ? `SELECT * FROM (${sql}) ORDER BY ${totalOrder(dice, columns)}` : sql, ordered };
}
