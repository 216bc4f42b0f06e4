import { readdirSync } from "node:fs";
import { readCases } from "../sql/case-file.mjs";

export const TOPICS = readdirSync(new URL("cases", import.meta.url)).map((name) => name.replace(".sql", ""));

export const casesOf = (topic) => readCases(new URL(`cases/${topic}.sql`, import.meta.url));
export const recordingOf = (topic) => new URL(`recorded/${topic}.txt`, import.meta.url);

/** The other statements are settings and views, which hold for the rest of their file. */
export const isQuery = (sql) => !/^(?:set|create)\b/i.test(sql);

/** Without what changes from one recording to the next: paths, and the numbers of columns and plans. */
export function tidy(plan) {
  return plan
    .replace("== Physical Plan ==\n", "")
    .replace(/ Batched: .*/g, "")
    .replace(/,? \[(?:plan_id=|id=#)\d+\]|#\d+L?/g, "")
    .replace(/\n+/g, "\n")
    .trim();
}
