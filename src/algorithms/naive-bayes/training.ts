/** Decides how each feature is treated, and arranges the counts that the executors give into a model. */
import { formatCount } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import { sum } from "../../runs/statistics";
import type { Session } from "../../sql/api/session";
import { ParameterError } from "../algorithm";
import { checkCategories, MOST_CATEGORIES } from "../classification/encoding";
import { type ClassCounts, compareValues, toLabel } from "../classification/evaluation";
import type { Dimension } from "../classification/examples";
import type { LabelledInput } from "../classification/labelled-input";
import { columnNamed } from "../columns";
import { areUsable, type Attribute, type Bins } from "./model";
import type { Category, Version } from "./version";

/** Unless told otherwise, a column of whole numbers with at most this many values holds codes and not amounts. */
const FEW_VALUES = 32;

/** The attributes that the parameter `categorical` names. */
export function attributesNamed({ table, features }: LabelledInput, names: readonly string[]): Set<number> {
  return new Set(
    names.map((given) => {
      const { name } = columnNamed(table, "categorical", given);
      const attribute = features.findIndex((field) => field.name === name);
      if (attribute >= 0) return attribute;
      throw new ParameterError("categorical", `categorical names the column "${name}", which is no feature.`);
    }),
  );
}

/** For each attribute its bins, or null if it is categorical. Only the training rows have a say. */
export async function fitBins<Examples>(
  version: Version<Examples>,
  train: Examples,
  { features, table }: LabelledInput,
  count: number,
  categorical: ReadonlySet<number> | undefined,
): Promise<(Bins | null)[]> {
  const { operations } = version;
  const numbers = features.flatMap(({ type }, i) =>
    type === "string" || type === "boolean" || categorical?.has(i) ? [] : [i],
  );
  if (numbers.length === 0) return features.map(() => null);
  const dimensions = numbers.map((feature): Dimension => ({ kind: "number", feature }));
  const selected = numbers.length === features.length ? train : operations.encode(train, dimensions);
  const extents = new Map(
    (await operations.extents(selected, numbers.length)).map((extent, i) => [numbers[i]!, extent]),
  );

  const integers = categorical ? [] : numbers.filter((i) => features[i]!.type !== "double");
  // A narrow range has no room for many values, which spares most data the job that counts them.
  const isNarrow = (i: number): boolean => extents.get(i)!.max - extents.get(i)!.min < FEW_VALUES;
  const wide = integers.filter((i) => !isNarrow(i));
  const few = wide.length > 0 ? await version.withFewValues(train, wide, FEW_VALUES) : [];
  for (const i of [...integers.filter(isNarrow), ...few]) extents.delete(i);

  return features.map(({ name }, i) => {
    if (!extents.has(i)) return null;
    const { min, max } = extents.get(i)!;
    const bins = { min, max, count: min === max ? 1 : count };
    if (areUsable(bins)) return bins;
    throw new ShufflescopeError(
      `The column "${name}" cannot be binned: its spread is beyond the range of a double.`,
      { file: table.info.path },
    );
  });
}

export async function countAttributes<Examples>(
  session: Session,
  version: Version<Examples>,
  train: Examples,
  input: LabelledInput,
  classCounts: ClassCounts,
  bins: readonly (Bins | null)[],
): Promise<Attribute[]> {
  const classOf = classIndexes(classCounts);
  const tables = input.features.map(() => new Map<Category, number[]>());
  for (const { attribute, value, label, rows } of await version.countTriples(train, input.features)) {
    const table = tables[attribute]!;
    if (!table.has(value))
      table.set(
        value,
        classCounts.map(() => 0),
      );
    table.get(value)![classOf.get(toLabel(label))!]! += rows;
  }
  return tables.map((table, i) => {
    const values = [...table.keys()].sort(compareValues);
    checkValues(session, input, i, values);
    return { bins: bins[i]!, values, counts: values.map((value) => table.get(value)!) };
  });
}

function checkValues(session: Session, input: LabelledInput, attribute: number, values: Category[]): void {
  const { name, type } = input.features[attribute]!;
  if (type === "string") checkCategories(session, input, attribute, values as string[]);
  else if (values.length > MOST_CATEGORIES) {
    throw new ParameterError(
      "categorical",
      `The column "${name}" has ${formatCount(values.length)} different values, and a categorical one can have ` +
        `at most ${formatCount(MOST_CATEGORIES)}. Leave it out of categorical to have it binned.`,
    );
  }
  if (type === "bigint" && !values.every(Number.isSafeInteger)) {
    throw new ShufflescopeError(
      `The column "${name}" has whole numbers beyond 2^53, which as features cannot be told apart. ` +
        "Read it as string, with the read option types.",
      { file: input.table.info.path },
    );
  }
}

/** `sums[feature][class]`. */
export async function sumFeatures<Examples>(
  version: Version<Examples>,
  train: Examples,
  { features, table }: LabelledInput,
  classCounts: ClassCounts,
): Promise<number[][]> {
  const classOf = classIndexes(classCounts);
  const sums = features.map(() => classCounts.map(() => 0));
  for (const total of await version.sumByClass(train, features))
    sums[total.attribute]![classOf.get(toLabel(total.label))!]! += total.sum;
  if (Number.isFinite(sum(sums.flat()))) return sums;
  const totals = sums.map(sum);
  const { name } = features[totals.indexOf(Math.max(...totals))]!;
  throw new ShufflescopeError(`The sum of the column "${name}" is beyond the range of a double.`, {
    file: table.info.path,
  });
}

/** The multinomial model takes each feature as a number of occurrences. */
export async function checkAmounts<Examples>(
  { operations }: Version<Examples>,
  examples: Examples,
  { features, table }: LabelledInput,
): Promise<void> {
  const text = features.find(({ type }) => type === "string");
  if (text) {
    const first = table.firstText[table.schema.findIndex(({ name }) => name === text.name)];
    throw new ShufflescopeError(
      `The multinomial model needs numbers, and the column "${text.name}" holds ${first ? JSON.stringify(first.value) : "text"}. ` +
        "Leave it out with the features parameter, or set model to categorical.",
      first?.place ?? { file: table.info.path },
    );
  }
  const extents = await operations.extents(examples, features.length);
  const negative = extents.findIndex(({ min }) => min < 0);
  if (negative < 0) return;
  throw new ShufflescopeError(
    `The multinomial model takes no negative numbers, and the column "${features[negative]!.name}" holds ${extents[negative]!.min}.`,
    { file: table.info.path },
  );
}

function classIndexes(classCounts: ClassCounts): Map<unknown, number> {
  return new Map(classCounts.map(([label], index) => [toLabel(label), index]));
}
