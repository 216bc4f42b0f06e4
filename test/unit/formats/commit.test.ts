/** Stops a commit at each of its changes to the disk in turn. */
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { resolveFiles } from "../../../src/formats";
import { commitTable } from "../../../src/formats/write/commit";
import { DraftFile } from "../../../src/formats/write/draft-file";
import { WorkFolder } from "../../../src/formats/write/work-folder";
import { tempFolder } from "../../support/temp-folder";
import { treeOf } from "../../support/tree";

/** Change number `at` fails. If `isFatal`, so does each later one, which leaves the disk as a kill would. */
const fault = vi.hoisted(() => ({ at: Infinity, isFatal: false, changes: 0, before: undefined }));

vi.mock("node:fs", async (original) => {
  const fs = await original();
  const changing = "chmod copyFile fsync link mkdir mkdtemp rename rm writeFile".split(" ");
  const faulty = changing.map((name) => [
    `${name}Sync`,
    (...args) => {
      fault.before?.(name, ...args);
      const change = fault.changes++;
      if (change === fault.at || (fault.isFatal && change > fault.at))
        throw new Error(`ENOSPC: no space left on device, ${name}`);
      return fs[`${name}Sync`](...args);
    },
  ]);
  return { ...fs, ...Object.fromEntries(faulty) };
});

const OLD = { _SUCCESS: "", "k=1/part-0-old.csv": "one", "k=2/part-0-old.csv": "two" };
const ADDED = { _SUCCESS: "", "k=2/part-0-new.csv": "new", "k=3/part-0-new.csv": "new" };
const OUTCOMES = {
  nothing: ADDED,
  everything: { ...OLD, ...ADDED },
  otherPartitions: { "k=1/part-0-old.csv": "one", ...ADDED },
};

const oldTable = () =>
  tempFolder(Object.fromEntries(Object.entries(OLD).map(([name, text]) => [`t/${name}`, text])));

function commit(target, keeping, signal = new AbortController().signal) {
  const draft = (drafts, path) => {
    const file = new DraftFile({ target, drafts }, { outputBytes: 0 });
    file.append(Buffer.from("new"));
    return file.finish(path);
  };
  const write = async (drafts) =>
    ["k=2/part-0-new.csv", "k=3/part-0-new.csv"].map((path) => draft(drafts, path));
  return commitTable({ target, write, keeping: () => keeping, signal });
}

test.each(
  Object.keys(OUTCOMES).flatMap((keeping) => [
    [keeping, "a full disk"],
    [keeping, "a kill"],
  ]),
)("a commit that keeps %s leaves the old table or the new after %s at any step", async (keeping, cause) => {
  let failures = 0;
  for (let at = 0, isReached = true; isReached; at++) {
    const folder = oldTable();
    const target = join(folder, "t");
    Object.assign(fault, { at, isFatal: cause === "a kill", changes: 0 });
    const error = await commit(target, keeping).catch((error) => error);
    isReached = fault.changes > at;
    fault.at = Infinity;

    // After a kill between the two renames, it is this reader that puts the old table back.
    resolveFiles(target);
    expect(treeOf(target), `step ${at}`).toEqual(error ? OLD : OUTCOMES[keeping]);
    if (error)
      expect(error.message).toMatch(/^Cannot write .*t: no space left on device\. Nothing there has/);
    failures += Number(Boolean(error));

    await commit(target, "nothing");
    expect(readdirSync(folder), "the next write clears what was left").toEqual(["t"]);
  }
  expect(failures).toBeGreaterThan(12);
});

test("an overwrite that is killed at any step keeps a file that no task wrote", async () => {
  for (let at = 0, isReached = true; isReached; at++) {
    const folder = tempFolder({ "t/train.csv": "mine" });
    Object.assign(fault, { at, isFatal: true, changes: 0 });
    await commit(join(folder, "t"), "nothing").catch(() => undefined);
    isReached = fault.changes > at;
    fault.at = Infinity;

    await commit(join(folder, "t"), "nothing");
    expect(treeOf(join(folder, "t")), `step ${at}`).toEqual(ADDED);
    expect(Object.values(treeOf(folder)), `step ${at}`).toContain("mine");
  }
});

test("an overwrite that fails sets nothing aside", async () => {
  let failures = 0;
  for (let at = 0, isReached = true; isReached; at++) {
    const folder = tempFolder({ "t/train.csv": "mine" });
    Object.assign(fault, { at, isFatal: false, changes: 0 });
    const error = await commit(join(folder, "t"), "nothing").catch((error) => error);
    isReached = fault.changes > at;
    fault.at = Infinity;
    if (error) expect(treeOf(folder), `step ${at}`).toEqual({ "t/train.csv": "mine" });
    failures += Number(Boolean(error));
  }
  expect(failures).toBeGreaterThan(12);
});

test("a cancel after the last task leaves the old table", async () => {
  const folder = oldTable();
  const signal = AbortSignal.abort(new Error("cancelled"));
  await expect(commit(join(folder, "t"), "nothing", signal)).rejects.toThrow("cancelled");
  expect([readdirSync(folder), treeOf(join(folder, "t"))]).toEqual([["t"], OLD]);
});

function beforeEachChange(look) {
  fault.before = look;
  onTestFinished(() => {
    fault.before = undefined;
    vi.restoreAllMocks();
  });
}

test("on Windows, a rename waits for a program that holds a file for a moment", async () => {
  const target = join(oldTable(), "t");
  let renames = 0;
  vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  beforeEachChange((name) => {
    if (name === "rename" && ++renames % 3 !== 0) throw Object.assign(new Error("EPERM"), { code: "EPERM" });
  });
  await commit(target, "nothing");
  expect(treeOf(target)).toEqual(ADDED);
});

test("partition folders that the file system takes for one are refused", async () => {
  const target = join(oldTable(), "t");
  // As macOS and Windows answer for `k=a` where there is `k=A`.
  vi.spyOn(realpathSync, "native").mockImplementation((path) => path.replace(/k=2$/, "K=2"));
  onTestFinished(() => vi.restoreAllMocks());
  await expect(commit(target, "everything")).rejects.toThrow(
    /cannot tell the partition folders K=2 and k=2 apart/,
  );
  expect(treeOf(target)).toEqual(OLD);
});

test("an append does not swap a table away from under a write to one of its partitions", async () => {
  const target = join(oldTable(), "t");
  const inner = new WorkFolder(join(target, "k=1"));
  await expect(commit(target, "everything")).rejects.toThrow(/another write is under way inside t/);
  inner.discard();
  expect(treeOf(target)).toEqual(OLD);
});

test("nothing is deleted under the name of a writer that only looks dead", async () => {
  const folder = oldTable();
  const foreign = join(folder, `.shufflescope-write-${spawnSync(process.execPath, ["-v"]).pid}-abcdef`);
  mkdirSync(join(foreign, "new/t"), { recursive: true });
  const removed = [];
  beforeEachChange((name, path) => name === "rm" && removed.push(path));
  await commit(join(folder, "t"), "nothing");
  expect(readdirSync(folder)).toEqual(["t"]);
  expect(removed).not.toContain(foreign);
});
