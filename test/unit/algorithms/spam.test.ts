import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rocOf } from "../../../src/algorithms/spam/roc";
import { readableToken } from "../../../src/algorithms/spam/tokens";
import { runEntry } from "../../support/engine";
import { seededRandom } from "../../support/random";
import { runSpam, writtenRows } from "../../support/spam";
import { tempFolder } from "../../support/temp-folder";

const NB = { model: "naive-bayes" };
const QUICK = { epochs: 2, batches: 2 };
const GOLDEN = join(import.meta.dirname, "../../golden/models/spam.json");

/** Features below 10 lean to spam, and the others to ham. */
function sparseLines(count, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, i) => {
    const isSpam = random() < 0.4;
    const features = Array.from({ length: 2 + (i % 4) }, () => {
      const feature = Math.floor(10 * random()) + (random() < 0.8 === isSpam ? 0 : 10);
      return `${feature}:${(0.1 + random()).toFixed(2)}`;
    });
    return `d${i} ${isSpam ? "spam" : "ham"} ${features.join(" ")}\n`;
  }).join("");
}

const TEXTS = "label,text\nspam,WIN cash\nspam,win a prize\nham,lunch at noon\nham,late lunch\n";
const SPARSE = "a spam 1 2\nb ham 3\n";

/** Trains and tests on one file, or splits it. */
const onItself = (name, content, params) =>
  runSpam(tempFolder({ [name]: content }), { train: name, test: name }, { partitions: 1, ...params });
const split = (content, params) =>
  runSpam(tempFolder({ "a.svm": content }), { data: "a.svm" }, { partitions: 1, ...params });

describe("APIs and partitions", () => {
  const entry = (params, grid) =>
    runEntry({ algorithm: "spam", inputs: { data: "a" }, params, grid }, tempFolder({ a: sparseLines(120) }));

  test("the defaults run in both APIs, in named phases and with three charts", async () => {
    const { runs, epochs, charts, total, trainingRows } = await split(sparseLines(200));
    expect(runs).toHaveLength(2);
    expect(total + trainingRows).toBe(200);
    expect(epochs.map(({ rate }) => rate)).toEqual(
      [0.1, 0.09, 0.081, 0.0729, 0.06561].map((x) => expect.closeTo(x, 12)),
    );
    expect(charts.map(({ title }) => title)).toEqual(["ROC curve", "Learning curve", "Strongest features"]);
    expect(runs[1].phases.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["load", "train", "iteration 5", "predict", "evaluate"]),
    );
  });

  test.each([
    [{ ...QUICK, sampleFraction: 2 }, ["rdd", "dataframe"]],
    [{ ...NB, sampleFraction: 0.5 }, ["rdd", "dataframe"]],
    [{ training: "sequential", sampleFraction: 2 }, ["rdd"]],
  ])("%j gives the same bits for any partitions", async (params, api) => {
    const { runs } = await entry(params, { api, partitions: [1, 3] });
    for (const run of runs) expect([run.question, run.answer]).toEqual([runs[0].question, runs[0].answer]);
    expect(runs[0].answer.result.trainingRows / (96 * params.sampleFraction)).toBeCloseTo(1, 0.3);
  });

  test("averaged training depends on partitions, says so, and is no disagreement", async () => {
    const { agree, runs } = await entry(
      { epochs: 2 },
      { training: ["sequential", "averaged"], partitions: [1, 3] },
    );
    const [sequential, , one, many] = runs;
    expect(one.answer).toEqual(sequential.answer);
    expect(many.answer.result.bias).not.toBeCloseTo(one.answer.result.bias, 3);
    expect(many.warnings[0].message).toMatch(/depends on partitions/);
    expect([agree, sequential.warnings]).toEqual([true, []]);
  });

  test("a partition with no rows has no say in the average", async () => {
    const params = { training: "averaged", partitions: 5, epochs: 1, top: 0 };
    // The rows are dealt apart. One step from 0 gives the weight 0.1 × 0.5 in one of two models, and a bias of opposite signs.
    const { epochs } = await onItself("a.svm", "a spam 1\nb ham 2\n", params);
    expect(epochs[0].loss).toBeCloseTo(Math.log1p(Math.exp(-0.025)), 12);
  });

  test.each(["sequential", "averaged"])("DataFrames refuse %s training by name", async (training) => {
    await expect(entry({ training, api: "dataframe" })).rejects.toThrow(
      new RegExp(`training: ${training} .* Set training to minibatch, or api to rdd`),
    );
  });
});

describe("results", () => {
  test("AUC is the share of pairs in the right order, a tie counting half", () => {
    const rows = fc.array(
      fc.record({ label: fc.constantFrom("spam", "ham"), score: fc.integer({ min: -3, max: 3 }) }),
    );
    const check = (scored) => {
      const of = (label) => scored.filter((row) => row.label === label);
      const pairs = of("spam").flatMap((a) => of("ham").map((b) => (Math.sign(a.score - b.score) + 1) / 2));
      expect(rocOf(scored)?.auc).toBe(
        pairs.length ? pairs.reduce((a, b) => a + b) / pairs.length : undefined,
      );
    };
    fc.assert(fc.property(rows, check), { seed: 1 });
  });

  test("a long ROC curve is thinned, and keeps its ends", () => {
    const { curve } = rocOf(
      Array.from({ length: 5000 }, (_, score) => ({ score, label: score % 2 ? "spam" : "ham" })),
    );
    expect(curve.length).toBeLessThanOrEqual(501);
    expect([...curve[0], ...curve.at(-1)]).toEqual([0, 0, 1, 1]);
  });

  test("AUC is 0.5 when every score is equal, and a score of 0 is ham", async () => {
    const result = await onItself("a.svm", "a spam 1\nb ham 1\n", { epochs: 1, batches: 1 });
    expect([result.auc, result.f1, result.confusion.flat(), result.roc.flat()]).toEqual([
      0.5,
      0,
      [1, 0, 1, 0],
      [0, 0, 1, 1],
    ]);
  });

  test("cross-validation tests each row once, and saves a model of all the rows", async () => {
    const folder = tempFolder({ "a.svm": sparseLines(90) });
    const params = { ...NB, folds: 3, output: "out.csv", saveModel: "m.json", overwrite: true };
    const { aucFolds, folds, total } = await runSpam(folder, { data: "a.svm" }, params);
    const rows = writtenRows(join(folder, "out.csv"));
    expect(rows.map(({ row, id }) => `${row} ${id}`)).toEqual(rows.map((_, i) => `${i + 1} d${i}`));
    const aucOf = (fold) =>
      rocOf(
        rows.filter((row) => row.fold === fold).map(({ label, score }) => ({ label, score: Number(score) })),
      ).auc;
    expect([total, rows.length, folds.accuracies.length, aucFolds.values]).toEqual([
      90,
      90,
      3,
      ["1", "2", "3"].map(aucOf),
    ]);
    const { ham, spam } = JSON.parse(readFileSync(join(folder, "m.json"), "utf8")).model.classes;
    expect(ham + spam).toBe(90);
  });

  test("the strongest features are shown as text", async () => {
    const words = await onItself("a.csv", TEXTS, { ...NB, tokens: "words", top: 1 });
    // "win" is in 2 of 5 spam words and 0 of 5 ham words.
    expect(words.topWeights).toMatchObject({
      spam: [{ text: "win", weight: expect.closeTo(Math.log(3), 12) }],
      ham: [{ text: "lunch" }],
    });
    const grams = await onItself("a.csv", "label,text\nspam,a £\nham,ok\nham,日本\n", NB);
    expect(
      grams.charts
        .at(-1)
        .bars.map(({ label }) => label)
        .sort(),
    ).toEqual(["a␣£", "日\\xE6", "\\x97\\xA5\\xE6\\x9C", "\\xA5本"].sort());
    expect(readableToken("0A5C00FF", { tokens: "4grams" })).toBe("\\n\\\\\\x00\\xFF");
  });

  test("an ensemble's member is the model of its file alone", async () => {
    const folder = tempFolder({
      "in/a.svm": sparseLines(30, 2),
      "in/b.svm": "",
      "in/c.svm": sparseLines(30, 3),
    });
    const bias = async (train, ensemble) =>
      (await runSpam(folder, { train, test: "in" }, { epochs: 1, batches: 1, ensemble })).bias;
    const [a, c] = [await bias("in/a.svm", "none"), await bias("in/c.svm", "none")];
    expect(await bias("in", "vote")).toBeCloseTo((a + c) / 2, 14);
  });
});

describe("inputs", () => {
  test("bz2, bare, repeated, zero and very large features", async () => {
    const plain = "a spam 1:2 9007199254740991:1\nb ham 3:1\nc ham\n";
    const packed = Buffer.from(
      "QlpoOTFBWSZTWfP6GfQAABDZgAAQQAB+sDhCSAAgADFNMjExMQintE1GD9UhyZdNSADzWYcSQiqimjMnPXTdtrr5fi7kinChIef0M+g=",
      "base64",
    );
    const { runs, weightCount } = await onItself("a.svm", plain, QUICK);
    expect(weightCount).toBe(3);
    expect((await onItself("a.svm.bz2", packed, QUICK)).runs[0].answer).toEqual(runs[0].answer);
  });

  test.each([
    ["1 1:1\n-1 2:1\n+1 1:2\n", "a.svm", {}],
    ["text,y\nwin big,true\nlunch,false\nwin,true\n", "a.csv", {}],
    ["text,y\nwin big,SPAM\nlunch,Ham\nwin,spam\n", "a.csv", {}],
    ["text,y\nwin big,Junk\nlunch,fine\nwin,scam\n", "a.csv", { spamLabels: ["junk", "Scam"] }],
    ["text,y\nwin big,2\nlunch,0.5\nwin,2\n", "a.csv", { spamLabels: [2] }],
    [
      '{"label":1,"indices":[1],"values":[2]}\n{"label":0,"indices":[2],"values":[1]}\n'
        .repeat(2)
        .replace(/.*\n$/, ""),
      "a.json",
      {},
    ],
  ])("the labels of %j", async (content, name, params) => {
    const { perClass } = await onItself(name, content, { ...NB, api: "rdd", ...params });
    expect(perClass).toMatchObject([
      { label: "ham", support: 1 },
      { label: "spam", support: 2 },
    ]);
  });

  test("several columns of text are used only when named", async () => {
    const content = "subject,body,label\nprize,the same words,spam\nlunch,the same words,ham\n";
    const guessed = await onItself("a.csv", content, NB);
    expect([guessed.auc, guessed.warnings]).toEqual([0.5, [expect.stringMatching(/Only the column "body"/)]]);
    expect((await onItself("a.csv", content, { ...NB, features: ["subject", "body"] })).auc).toBe(1);
  });

  test.each([
    ["a.csv", `${TEXTS},no label\nspam,\n`],
    ["a.svm", `${SPARSE}c spam 1:NaN\nd ham 2:Infinity\n`],
  ])("rows with a missing value are left out and counted: %s", async (name, content) => {
    const { skippedRows, warnings } = await onItself(name, content, NB);
    expect([skippedRows, warnings[0]]).toEqual([4, expect.stringMatching(/Left out 2 of/)]);
  });

  test.each([
    ["a.svm", SPARSE, { buckets: 16 }, /tokens and buckets have no effect/],
    ["a.csv", TEXTS, { spamLabels: ["Spam", "phising"] }, /spamLabels has "phising", which no row has/],
  ])("a parameter that does nothing gives a warning: %s", async (name, content, params, message) => {
    const { warnings } = await onItself(name, content, { ...NB, ...params });
    expect(warnings).toEqual([expect.stringMatching(message)]);
  });

  test("test rows of one class have no AUC", async () => {
    const folder = tempFolder({ "a.svm": SPARSE, "b.svm": "c ham 3 99\n" });
    const { auc, roc, correct, warnings } = await runSpam(folder, { train: "a.svm", test: "b.svm" }, NB);
    expect([auc, roc, correct, warnings]).toEqual([
      null,
      [],
      1,
      [expect.stringMatching(/Every test row is ham/)],
    ]);
  });

  test("a learning rate that is too high is named", async () => {
    const { warnings } = await split(sparseLines(100), { ...QUICK, learningRate: 500 });
    expect(warnings).toEqual([expect.stringMatching(/diverged.*Lower learningRate from 500/)]);
  });

  describe.each(["rdd", "dataframe"])("refusals, %s", (api) => {
    test.each([
      ["a.svm", "", {}, /no rows|empty/],
      ["a.svm", "a spam 1\nb spam 2\n", {}, /Every training row is spam/],
      ["a.svm", `${SPARSE}c eggs 1\n`, {}, /Row 3 has "eggs" in the column "label"/],
      ["a.svm", `${SPARSE}c ham 1:many\n`, {}, /holds "many"/],
      ["a.svm", `${SPARSE}c ham 9007199254740993\n`, {}, /Row 3 of .* indices from 0 to 2\^53/],
      ["a.svm", `${SPARSE}c ham 1:-1\n`, NB, /Row 3 has a value below 0/],
      ["a.svm", "a spam 1:1e200\nb ham 2\n", QUICK, /diverged in epoch 1.*Lower learningRate/],
      ["a.svm", SPARSE, { learningRate: 1e6 }, /would diverge.*Lower learningRate/],
      ["a.svm", SPARSE, { ensemble: "vote" }, /ensemble trains a model on each file/],
      ["a.svm", SPARSE, { folds: 2 }, /folds splits the one input/],
      ["a.svm", SPARSE, { sampleFraction: 1e-6 }, /sampleFraction and seed there are no training rows/],
      ["a.txt", "a spam 1 2\nb ham 3 4\nc ham 5 6\n", {}, /set format to sparse/],
      ["a.csv", "x,y\nwin,a\nlunch,b\n", {}, /Set label to one of x, y/],
      ["a.csv", TEXTS, { features: ["txt"] }, /features names the column "txt"/],
      ["a.csv", TEXTS, { spamLabels: ["junk"] }, /Every training row is ham.*Check spamLabels/],
    ])("%s %j %j", async (name, content, params, message) => {
      await expect(onItself(name, content, { ...params, api })).rejects.toThrow(message);
    });
  });
});

describe("a saved model", () => {
  const predict = (folder, model, data, params = {}) => runSpam(folder, { model, data }, params, "predict");

  test("scores as the run that trained it did", async () => {
    const folder = tempFolder({
      "in/a.svm": sparseLines(30),
      "in/b.svm": sparseLines(30, 2),
      "t.svm": sparseLines(40, 3),
    });
    const params = { training: "sequential", ensemble: "vote", saveModel: "m.json" };
    const { auc, roc, confusion, predictionsDigest } = await runSpam(
      folder,
      { train: "in", test: "t.svm" },
      params,
    );
    expect(await predict(folder, "m.json", "t.svm")).toMatchObject({
      auc,
      roc,
      confusion,
      predictionsDigest,
    });
  });

  test("takes sparse lines with no label, but not with no id either", async () => {
    const folder = tempFolder({
      "a.svm": SPARSE,
      "b.svm": "x 1 2\ny 3\n",
      "c.svm": "1:1 2:1\n",
      "d.csv": TEXTS,
    });
    await runSpam(folder, { train: "a.svm", test: "a.svm" }, { ...NB, api: "rdd", saveModel: "m.json" });
    await predict(folder, "m.json", "b.svm", { output: "out.csv", overwrite: true });
    const rows = writtenRows(join(folder, "out.csv"));
    expect(rows.map(({ id, prediction }) => `${id} ${prediction}`)).toEqual(["x spam", "y ham"]);
    await expect(predict(folder, "m.json", "c.svm")).rejects.toThrow(/start with a feature/);
    await expect(predict(folder, "m.json", "d.csv")).rejects.toThrow(/trained on sparse features/);
  });

  test("of format version 1 still applies", async () => {
    const folder = tempFolder({ "new.csv": "text\nWin win\nlunch\n", "some.csv": `${TEXTS},win\n` });
    const { predicted } = await predict(folder, GOLDEN, "new.csv", { output: "out.csv", overwrite: true });
    expect(predicted.map(({ count }) => count)).toEqual([1, 1]);
    expect(writtenRows(join(folder, "out.csv")).map(({ score }) => Number(score))).toEqual(
      [Math.log(3), -Math.log(3)].map((score) => expect.closeTo(score, 12)),
    );
    expect(await predict(folder, GOLDEN, "some.csv")).toMatchObject({
      correct: 4,
      total: 4,
      unlabelledRows: 1,
    });
  });

  test.each([
    (model) => model.members[0].weights.pop(),
    (model) => model.members[0].features.reverse(),
    (model) => (model.text.buckets = 8),
    (model) => (model.text.tokens = "5grams"),
    (model) => (model.members = []),
  ])("is refused when damaged: %s", async (damage) => {
    const saved = JSON.parse(readFileSync(GOLDEN, "utf8"));
    damage(saved.model);
    const folder = tempFolder({ "m.json": JSON.stringify(saved), "a.csv": TEXTS });
    await expect(predict(folder, "m.json", "a.csv")).rejects.toThrow(/This model is damaged at model/);
  });
});
