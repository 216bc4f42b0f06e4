/** What a run says of its features: which were binned, and which tell most about the class. */
import { sum } from "../../runs/statistics";
import type { Additions } from "../classification/scored-answer";
import { type BayesModel, classTotals } from "./model";

const MOST_FEATURES = 20;

/** `models` has one for each fold. Features that tell equally much stay in their order. */
export function reportFeatures(models: readonly BayesModel[]): Additions {
  const { features, kind } = models[0]!;
  const information = models.map(informationOf);
  const strongestFeatures = features
    // Rounded, so that a feature that tells nothing has 0 and not the noise of its logarithms.
    .map(({ name }, i) => ({ name, bits: rounded(sum(information.map((bits) => bits[i]!)) / models.length) }))
    .sort((a, b) => b.bits - a.bits)
    .slice(0, MOST_FEATURES);
  const binnedFeatures = features
    .filter((_, i) => models.some((model) => model.kind === "categorical" && model.attributes[i]!.bins))
    .map(({ name }) => name);
  return {
    fields: { strongestFeatures, binnedFeatures },
    charts: [
      {
        kind: "bars",
        title: "Strongest features",
        caption:
          kind === "categorical"
            ? "How much each feature alone tells about the class of a training row."
            : "Each feature's part in what one counted unit tells about the class of a training row.",
        measure: "Mutual information (bits)",
        bars: strongestFeatures.map(({ name, bits }) => ({ label: name, value: bits })),
      },
    ],
  };
}

function informationOf(model: BayesModel): number[] {
  return model.kind === "multinomial"
    ? informationByRow(model.sums)
    : model.attributes.map(({ counts }) => sum(informationByRow(counts)));
}

/** The mutual information between the rows and the columns of a table of counts, as each row's part in it. */
function informationByRow(table: readonly (readonly number[])[]): number[] {
  const columns = classTotals(table);
  const total = sum(columns);
  return table.map((row) => {
    const rowTotal = sum(row);
    const term = (n: number, c: number): number =>
      (n / total) * (Math.log2(n) - Math.log2(rowTotal) - Math.log2(columns[c]!) + Math.log2(total));
    return sum(row.map((n, c) => (n === 0 ? 0 : term(n, c))));
  });
}

function rounded(bits: number): number {
  return Math.max(0, Number(bits.toFixed(12)));
}
