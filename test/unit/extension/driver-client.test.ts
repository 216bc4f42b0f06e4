import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { DriverClient } from "../../../src/extension/driver/driver-client";
import { END_AFTER_MS, RENEW_AFTER_MS } from "../../../src/extension/driver/warm-driver";
import { tempFolder } from "../../support/temp-folder";

function scriptedClient() {
  const log = [];
  const options = {
    entry: join(import.meta.dirname, "scripted-driver.mjs"),
    threads: 0,
    log: (line) => log.push(line),
    print: (line) => log.push(line),
  };
  const client = new DriverClient(() => options);
  onTestFinished(() => client.dispose());
  const run = (name) => {
    const cancellation = new AbortController();
    let ending;
    const driver = new Promise((onUpdate) => {
      ending = client.run({ workspace: "", source: { kind: "entry", name } }, onUpdate, cancellation.signal);
    });
    return { ending, driver, cancel: () => cancellation.abort() };
  };
  return { client, run, log, options };
}

test("a driver that honours a cancel stays warm for the next run", async () => {
  const { run } = scriptedClient();
  const first = run("wait for cancel");
  const { pid } = await first.driver;
  first.cancel();
  expect(await first.ending).toEqual({ status: "cancelled" });
  const second = run("succeed");
  expect(await second.ending).toEqual({ status: "succeeded" });
  expect((await second.driver).pid).toBe(pid);
});

test("a driver in an endless loop is killed, and the waiting run gets a new one", async () => {
  const { run } = scriptedClient();
  const [stuck, waiting] = [run("loop"), run("succeed")];
  const { pid } = await stuck.driver;
  stuck.cancel();
  expect(await stuck.ending).toEqual({ status: "cancelled" });
  expect(await waiting.ending).toEqual({ status: "succeeded" });
  expect((await waiting.driver).pid).not.toBe(pid);
});

test("a waiting run is cancelled without disturbing the running one", async () => {
  const { run } = scriptedClient();
  const [running, waiting] = [run("wait for cancel"), run("crash")];
  const { pid } = await running.driver;
  waiting.cancel();
  expect(await waiting.ending).toEqual({ status: "cancelled" });
  running.cancel();
  expect((await run("succeed").driver).pid).toBe(pid);
});

test("a crash fails the run, with the driver's output in the log", async () => {
  const { run, log } = scriptedClient();
  expect(await run("crash").ending).toEqual({
    status: "failed",
    problem: { message: "The driver process stopped (exit code 3). The next run starts a new one." },
  });
  expect(log).toContain("last words");
  expect(await run("succeed").ending).toEqual({ status: "succeeded" });
});

test("a driver that cannot start fails the run", async () => {
  const { run, options } = scriptedClient();
  options.entry += ".missing";
  expect(await run("succeed").ending).toMatchObject({ status: "failed" });
});

test("a new thread count applies to the next run", async () => {
  const { run, options } = scriptedClient();
  const first = run("succeed");
  await first.ending;
  options.threads = 3;
  expect([(await first.driver).threads, (await run("succeed").driver).threads]).toEqual(["0", "3"]);
});

test("a refused call keeps its place", async () => {
  const { client } = scriptedClient();
  await expect(client.inspect({ path: "a.csv", options: {} })).rejects.toMatchObject({
    problem: { place: { file: "a.csv" } },
  });
});

describe("an idle driver", () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
  afterEach(() => void vi.useRealTimers());

  const starts = (log) => log.filter((line) => line.includes("started"));
  const ended = (pid) => vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow("ESRCH"), 30_000);
  async function pidAfter(started) {
    expect(await started.ending).toEqual({ status: "succeeded" });
    return (await started.driver).pid;
  }

  test("that has grown gives way to a new one, which is there before the next run", async () => {
    const { run, log } = scriptedClient();
    const grown = await pidAfter(run("grow"));
    vi.advanceTimersByTime(RENEW_AFTER_MS);
    await ended(grown);
    expect(starts(log)).toHaveLength(2);
    expect(starts(log)[1]).toContain(`process ${await pidAfter(run("succeed"))}.`);
  });

  test("that is still small stays, until it has been idle for long", async () => {
    const { run, log } = scriptedClient();
    const small = await pidAfter(run("succeed"));
    vi.advanceTimersByTime(RENEW_AFTER_MS);
    // Long enough for its answer to come, and to be acted on.
    await sleep(200);
    expect(await pidAfter(run("succeed"))).toBe(small);
    vi.advanceTimersByTime(END_AFTER_MS);
    await ended(small);
    expect(starts(log)).toHaveLength(1);
    expect(await pidAfter(run("succeed"))).not.toBe(small);
  });

  test("stays for a run that comes while it is being measured, however long that takes", async () => {
    const { client, run } = scriptedClient();
    const grown = await pidAfter(run("grow"));
    vi.advanceTimersByTime(RENEW_AFTER_MS);
    const long = run("wait for cancel");
    await long.driver;
    await expect(client.inspect({ path: "a.csv", options: {} })).rejects.toThrow("No such file.");
    vi.advanceTimersByTime(END_AFTER_MS);
    long.cancel();
    expect(await pidAfter(run("succeed"))).toBe(grown);
  });

  test("that is real is replaced after a large run, and the pages of a dataset go on", async () => {
    const workspace = tempFolder({
      "a.csv": "n\n1\n2\n3\n",
      "large.js":
        'require("shufflescope").experiment("large", () => (globalThis.kept = Buffer.alloc(4e8, 1)).length);',
    });
    const { client, log, options } = scriptedClient();
    Object.assign(options, { entry: join(import.meta.dirname, "../../../dist/driver.js"), threads: 1 });
    const data = { path: join(workspace, "a.csv"), options: {} };
    expect(await client.page(data, 0, 2)).toEqual([[1], [2]]);
    const order = {
      workspace,
      source: { kind: "file", file: join(workspace, "large.js") },
      allowScripts: true,
    };
    expect(await client.run(order, () => {}, new AbortController().signal)).toMatchObject({
      status: "succeeded",
    });
    vi.advanceTimersByTime(RENEW_AFTER_MS);
    await ended(Number(/\d+/.exec(starts(log)[0])));
    expect(await client.page(data, 2, 2)).toEqual([[3]]);
    expect(starts(log)).toHaveLength(2);
  });
});
