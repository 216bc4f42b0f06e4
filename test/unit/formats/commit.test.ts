/** Stops a commit at each of its changes to the disk in turn. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { resolveFiles } from "../../../src/formats";
import { commitTable } from "../../../src/formats/write/commit";
import { DraftFile } from "../../../src/formats/write/draft-file";
import { tempFolder } from "../../support/temp-folder";
import { treeOf } from "../../support/tree";

/** Change number `at` fails. If `isFatal`, so does each later one, which leaves the disk as a kill would. */
const fault = vi.hoisted(() => ({ at: Infinity, isFatal: false, changes: 0 }));

vi.mock("node:fs", async (original) => {
  const fs = await original();
  const changing = "chmod copyFile fsync link mkdir mkdtemp rename rm writeFile".split(" ");
  const faulty = changing.map((name) => [
    `${name}Sync`,
    (...args) => {
      const change = fault.changes++;
      if (change === fault.at || (fault.isFatal && change > fault.at))
        throw new Error(`ENOSPC: no space left on device, ${name}`);
      return fs[`${name}Sync`](...args);
    },
  ]);
  return { ...fs, ...Object.fromEntries(faulty) };
});

const OLD = { _SUCCESS: "", "k=1/old.csv": "one", "k=2/old.csv": "two" };
const ADDED = { _SUCCESS: "", "k=2/new.csv": "new", "k=3/new.csv": "new" };
const OUTCOMES = {
  nothing: ADDED,
  everything: { ...OLD, ...ADDED },
  otherPartitions: { "k=1/old.csv": "one", ...ADDED },
};

const oldTable = () => tempFolder(Object.fromEntries(Object.entries(OLD).map(([name, text]) => [`t/${name}`, text])));

function commit(target, keeping, signal = new AbortController().signal) {
  const draft = (drafts, path) => {
    const file = new DraftFile({ target, drafts }, { outputBytes: 0 });
    file.append(Buffer.from("new"));
    return file.finish(path);
  };
  const write = async (drafts) => ["k=2/new.csv", "k=3/new.csv"].map((path) => draft(drafts, path));
  return commitTable({ target, write, keeping: () => keeping, signal });
}

test.each(Object.keys(OUTCOMES).flatMap((keeping) => [[keeping, "a full disk"], [keeping, "a kill"]]))(
  "a commit that keeps %s leaves the old table or the new after %s at any step",
  async (keeping, cause) => {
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
      if (error) expect(error.message).toMatch(/^Cannot write .*t: no space left on device\. Nothing there has/);
      failures += Number(Boolean(error));

      await commit(target, "nothing");
      expect(readdirSync(folder), "the next write clears what was left").toEqual(["t"]);
    }
    expect(failures).toBeGreaterThan(12);
  },
);

test("a cancel after the last task leaves the old table", async () => {
  const folder = oldTable();
  const signal = AbortSignal.abort(new Error("cancelled"));
  await expect(commit(join(folder, "t"), "nothing", signal)).rejects.toThrow("cancelled");
  expect([readdirSync(folder), treeOf(join(folder, "t"))]).toEqual([["t"], OLD]);
});
