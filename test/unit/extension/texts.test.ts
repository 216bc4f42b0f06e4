import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { complaintAbout } from "../../../src/extension/commands/typed-field";
import { relativePath, relativeProblem } from "../../../src/extension/model/relative-paths";
import { runIdsOf } from "../../../src/extension/runs-view/run-node";

const k = { name: "k", kind: "integer", min: 1 };
const fraction = { name: "trainFraction", kind: "number", min: 0, max: 1 };

test.each(["0", "2.5", "five", "1e99"])("%s is refused as an integer from 1", (text) => {
  expect(complaintAbout(k, text)).toBe("k must be a whole number, at least 1.");
});

test.each(["0", "1", "Infinity", "0,7"])("%s is refused as a fraction", (text) => {
  expect(complaintAbout(fraction, text)).toBe("trainFraction must be a number, above 0 and below 1.");
});

test("a bound of an integer, a fraction and an empty field are accepted", () => {
  const complaints = [complaintAbout(k, " 1 "), complaintAbout(fraction, ".7"), complaintAbout(k, "")];
  expect(complaints).toEqual([undefined, undefined, undefined]);
});

test("an inclusive bound is accepted, and a required field cannot be empty", () => {
  const share = { ...fraction, inclusive: true, required: true };
  expect(["0", "1", "1.1", " "].map((text) => complaintAbout(share, text))).toEqual([
    undefined,
    undefined,
    "trainFraction must be a number, at least 0 and at most 1.",
    "trainFraction needs a value.",
  ]);
  expect(complaintAbout({ name: "sources", kind: "ids" }, ", ")).toBe("sources needs one or more ids.");
});

test("only paths inside the workspace are shortened", () => {
  const workspace = resolve("/lab");
  expect(relativePath(join(workspace, "..data", "a.csv"), workspace)).toBe(join("..data", "a.csv"));
  expect(relativePath(resolve("/lab2/a.csv"), workspace)).toBe(resolve("/lab2/a.csv"));
  const message = `There is no file ${join(workspace, "a.csv")}.`;
  expect(relativeProblem({ message }, workspace).message).toBe("There is no file a.csv.");
});

test("commands take ids, a row, or the selection around a row", () => {
  const run = { kind: "run", row: { id: "a" } };
  const group = { kind: "group", group: { rows: [{ id: "a" }, { id: "b" }] } };
  expect(runIdsOf(["a", "b"])).toEqual(["a", "b"]);
  expect(runIdsOf([run, undefined])).toEqual(["a"]);
  expect(runIdsOf([run, [run, group, { kind: "damaged" }]])).toEqual(["a", "b"]);
});

test("a form takes no address that holds a token", () => {
  const complaints = ["local", " sc://host ", "sc://host/;token=x"].map((text) =>
    complaintAbout({ name: "backend", kind: "text" }, text),
  );
  expect(complaints).toEqual([undefined, undefined, expect.stringContaining("secret storage")]);
});
