/** Decides how features become the numbers that distances are measured on. */
import { compareStrings } from "../../columnar/ordering";
import { formatCount } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import type { Session } from "../../sql/api/session";
import type { Dimension, ExampleOperations, Scaling } from "./examples";
import type { LabelledInput } from "./labelled-input";

/** A text column with more values than this is an identifier or prose, and says nothing about distance. */
export const MOST_CATEGORIES = 1000;

/** For each feature, its values in sorted order if it is text, and else null. */
export type Categories = readonly (readonly string[] | null)[];

export type Encoding = "ordinal" | "onehot";

/** Categories come from the training and the test rows alike, so that no value is left without a code. */
export async function findCategories<Examples>(
  session: Session,
  operations: ExampleOperations<Examples>,
  sets: readonly Examples[],
  input: LabelledInput,
): Promise<Categories> {
  const textFeatures = input.features.flatMap(({ type }, index) => (type === "string" ? [index] : []));
  const found = new Map(textFeatures.map((index) => [index, new Set<string>()]));
  for (const examples of textFeatures.length > 0 ? sets : []) {
    for (const [index, value] of await operations.categories(examples, textFeatures))
      found.get(index)!.add(value);
  }
  return input.features.map((_, feature) => {
    if (!found.has(feature)) return null;
    const categories = [...found.get(feature)!].sort(compareStrings);
    checkCategories(session, input, feature, categories);
    return categories;
  });
}

/**
 * `unknown` are values that came after the encoding was settled. Such a value has none of the indicators, and its
 * code is halfway between those of the two categories that it sorts between.
 */
export function dimensionsOf(known: Categories, encoding: Encoding, unknown: Categories = []): Dimension[] {
  return known.flatMap((categories, feature): Dimension[] => {
    if (!categories) return [{ kind: "number", feature }];
    if (encoding === "onehot")
      return categories.map((category) => ({ kind: "indicator", feature, category }));
    const between = (value: string): number =>
      categories.filter((category) => compareStrings(category, value) < 0).length - 0.5;
    const codes = [
      ...categories.map((category, code) => [category, code] as const),
      ...(unknown[feature] ?? []).map((value) => [value, between(value)] as const),
    ];
    return [{ kind: "ordinal", feature, codes }];
  });
}

/** The rows as the points that distances are measured between. */
export function toPoints<Examples>(
  operations: ExampleOperations<Examples>,
  examples: Examples,
  dimensions: readonly Dimension[],
  scalings: readonly Scaling[] | null,
): Examples {
  const hasText = dimensions.some(({ kind }) => kind !== "number");
  const encoded = hasText ? operations.encode(examples, dimensions) : examples;
  return scalings ? operations.scale(encoded, scalings) : encoded;
}

/** One typing error turns a column of numbers into text, which must not pass unremarked. */
export function checkCategories(
  session: Session,
  { table, features }: LabelledInput,
  feature: number,
  categories: readonly string[],
): void {
  const field = features[feature]!;
  const text = table.firstText[table.schema.findIndex(({ name }) => name === field.name)];
  const numbers = categories.filter((category) => Number.isFinite(Number(category.replace(",", ".")))).length;
  const reason = text && numbers > categories.length / 2 ? ` because of ${JSON.stringify(text.value)}` : "";
  if (categories.length > MOST_CATEGORIES) {
    throw new ShufflescopeError(
      `The column "${field.name}" is text${reason}, with ${formatCount(categories.length)} different values; ` +
        `at most ${formatCount(MOST_CATEGORIES)} can be encoded. Leave it out with the features parameter.`,
      text?.place ?? { file: table.info.path },
    );
  }
  if (reason)
    session.warn(
      `The column "${field.name}" is text${reason}, so its numbers count as categories.`,
      text?.place,
    );
}

/** From the training rows alone, as scikit-learn's scalers do. A constant dimension is only shifted. */
export async function fitScaling<Examples>(
  operations: ExampleOperations<Examples>,
  train: Examples,
  names: readonly string[],
  scale: "standard" | "minmax",
): Promise<Scaling[]> {
  const extents = await operations.extents(train, names.length);
  const variances =
    scale === "standard"
      ? await operations.variances(
          train,
          extents.map(({ mean }) => mean),
        )
      : undefined;
  return extents.map(({ min, max, mean }, i) => {
    if (min === max) return { offset: min, divisor: 1 };
    const scaling = variances
      ? { offset: mean, divisor: Math.sqrt(variances[i]!) }
      : { offset: min, divisor: max - min };
    if (Number.isFinite(scaling.offset) && Number.isFinite(scaling.divisor) && scaling.divisor > 0)
      return scaling;
    throw new ShufflescopeError(
      `The column "${names[i]!}" cannot be scaled: its spread is beyond the range of a double.`,
    );
  });
}
