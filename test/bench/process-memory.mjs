/** Resident memory as Linux counts it, which costs the process nothing. Elsewhere it is NaN. */
import { readdirSync, readFileSync } from "node:fs";

/** A process or a thread may end at any moment, and then has nothing. */
function unlessGone(read, nothing) {
  try {
    return read();
  } catch (error) {
    if (error.code === "ENOENT" || error.code === "ESRCH") return nothing;
    throw error;
  }
}

const read = (path) => unlessGone(() => readFileSync(path, "utf8"), "");

function treeOf(pid) {
  const threads = unlessGone(() => readdirSync(`/proc/${pid}/task`), []);
  const children = threads.flatMap((id) => read(`/proc/${pid}/task/${id}/children`).match(/\d+/g) ?? []);
  return [pid, ...children.flatMap(treeOf)];
}

function treeBytes(pid, field) {
  if (process.platform !== "linux") return NaN;
  const line = new RegExp(`^${field}:\\s*(\\d+) kB`, "m");
  return treeOf(pid).reduce((sum, id) => sum + 1024 * (line.exec(read(`/proc/${id}/status`))?.[1] ?? 0), 0);
}

/** The peaks of a process and of all its living descendants, added up. */
export const peakBytesOf = (pid) => treeBytes(pid, "VmHWM");

export const residentBytesOf = (pid) => treeBytes(pid, "VmRSS");
