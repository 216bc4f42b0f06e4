import { parse } from "node:path";
import { run } from "../../../scripts/processes.mjs";

const WINDOWS_LISTING =
  'Get-CimInstance Win32_Process | ForEach-Object { "$($_.ProcessId) $($_.CommandLine)" }';

/** The ids of the drivers that run from a test's private extensions folder, and so belong to its VS Code. */
export function driverProcessIds(extensionsFolder) {
  const listing =
    process.platform === "win32"
      ? run("powershell.exe", ["-NoProfile", "-Command", WINDOWS_LISTING], { stdio: "pipe" })
      : run("ps", ["-A", "-ww", "-o", "pid=,args="], { stdio: "pipe" });
  // VS Code changes the case of a drive letter, so the folder is matched without its root.
  const folder = extensionsFolder.slice(parse(extensionsFolder).root.length).toLowerCase();
  return listing
    .toLowerCase()
    .split("\n")
    .filter((line) => line.includes(folder) && line.includes("driver.js"))
    .map((line) => Number.parseInt(line));
}
