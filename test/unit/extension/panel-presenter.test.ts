import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PanelPresenter } from "../../../src/extension/panel/panel-presenter";
import { asShown } from "../../../src/extension/panel/panel-subject";
import { emptyCatalogue, launchPair, phase, started, succeeded } from "./made-up-runs";

function openPanel() {
  const window = emptyCatalogue();
  const messages = [];
  const presenter = new PanelPresenter(window.catalogue, (message) => messages.push(message));
  const brief = ({ state, runId, events }) =>
    state ? `show ${state.shown}` : `${runId}: ${events.map(({ type }) => type)}`;
  let seen = 0;
  return {
    ...window,
    presenter,
    messages,
    state: async () => (await presenter.sync(), messages.findLast(({ state }) => state).state),
    /** What was sent since the last call. */
    async news() {
      await presenter.sync();
      const news = messages.slice(seen).map(brief);
      seen = messages.length;
      return news;
    },
  };
}

function follow(panel, order) {
  const driver = launchPair(panel, order);
  void panel.presenter.present({ kind: "following", launch: driver.launch });
  return driver;
}

test("a live run is sent once, after the state that shows it, and afresh to a reloaded page", async () => {
  const panel = openPanel();
  const { execute, tell } = follow(panel);
  execute("rdd");
  expect(await panel.news()).toEqual(["show rdd", "rdd: runStarted"]);
  tell({ type: "events", runId: "rdd", events: [phase("read")] });
  expect(await panel.news()).toEqual(["rdd: phaseStarted"]);
  expect(await panel.news()).toEqual([]);
  await panel.presenter.resend();
  expect(await panel.news()).toEqual(["show rdd", "rdd: runStarted,phaseStarted"]);
});

test.each([
  [1, true],
  [2, false],
])("the panel follows each run and ends on the pair (second answer %i)", async (answer, agree) => {
  const panel = openPanel();
  const { launch, execute, record } = follow(panel);
  execute("rdd");
  await record("rdd", 1);
  execute("dataframe");
  expect(await panel.state()).toMatchObject({ shown: ["dataframe"], progress: { done: 1 } });
  await record("dataframe", answer);
  await panel.catalogue.end(launch, { status: "succeeded" });
  expect(await panel.state()).toMatchObject({ shown: ["rdd", "dataframe"], progress: undefined, agree });
});

test("the user's pick stays while the launch goes on", async () => {
  const panel = openPanel();
  const { launch, execute, record } = follow(panel);
  execute("rdd");
  await record("rdd");
  await panel.presenter.present({ kind: "picked", shown: ["rdd"] });
  await panel.news();
  execute("dataframe");
  await record("dataframe");
  await panel.catalogue.end(launch, { status: "succeeded" });
  expect(await panel.news()).toEqual(["show rdd"]);
});

test("a comparison is side by side from the start, and loses the side that never ran", async () => {
  const panel = openPanel();
  const { launch, execute } = follow(panel, { compareApis: true });
  execute("rdd");
  expect((await panel.state()).shown).toEqual(["rdd", "dataframe"]);
  panel.presenter.cancel();
  expect(launch.signal.aborted).toBe(true);
  await panel.catalogue.end(launch, { status: "cancelled" });
  expect((await panel.state()).shown).toEqual(["rdd"]);
});

test("a damaged or deleted run says so", async () => {
  const panel = openPanel();
  await panel.store.save([started("a"), succeeded()]);
  appendFileSync(join(panel.store.folder, "a.jsonl"), "{\n");
  await panel.catalogue.load();
  await panel.presenter.present({ kind: "picked", shown: ["a"] });
  expect((await panel.state()).problem).toEqual({
    message: "This stored run is damaged: a line is not JSON.",
    place: { file: join(".shufflescope", "runs", "a.jsonl"), line: 4 },
  });
  await panel.catalogue.delete(["a"]);
  expect((await panel.state()).problem.message).toBe("This run is no longer stored.");
});

test("the page gets paths relative to the workspace, and can open them", async () => {
  const panel = openPanel();
  const source = { file: join(panel.workspace, "lab", "a.experiments.yaml"), line: 3 };
  await panel.store.save([started("a", { source }), succeeded()]);
  await panel.catalogue.load();
  await panel.presenter.present({ kind: "picked", shown: ["a"] });
  const sent = panel.messages.at(-1).events[0].run.source;
  expect(sent.file).toBe(join("lab", "a.experiments.yaml"));
  expect(panel.presenter.locate(sent)).toEqual(source);
});

test("saved state is checked before it is restored", () => {
  expect([undefined, "a", [], [1], ["a"], ["a", "b"]].map(asShown)).toEqual([...Array(4), ["a"], ["a", "b"]]);
});

test("repeats that differed are reported, though the stored runs agree", async () => {
  const panel = openPanel();
  const { launch, record } = follow(panel);
  await record("rdd", 1);
  await record("dataframe", 1);
  await panel.catalogue.end(launch, { status: "succeeded", agree: false });
  const { agree, problem } = await panel.state();
  expect(agree).toBeUndefined();
  expect(problem.message).toContain("The repeats of one run gave different answers");
});
