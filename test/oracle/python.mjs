/** Runs the Python side of an oracle or a benchmark, in a virtual environment under `.cache/`. */
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const IS_WINDOWS = process.platform === "win32";

/** The interpreter of an environment that has the packages, which it installs on first use. */
export function pythonWith(name, packages) {
  const folder = fileURLToPath(new URL(`../../.cache/python-${name}`, import.meta.url));
  const python = join(folder, IS_WINDOWS ? "Scripts" : "bin", "python");
  const done = join(folder, "installed");
  if (!existsSync(done)) {
    console.error(`Installing ${packages.join(", ")}…`);
    execFileSync(IS_WINDOWS ? "python" : "python3", ["-m", "venv", folder], { stdio: "inherit" });
    execFileSync(python, ["-m", "pip", "install", "--quiet", ...packages], { stdio: "inherit" });
    writeFileSync(done, "");
  }
  return python;
}

/** Gives a script JSON on its standard input, and parses what it prints. */
export function askPython(python, script, input, env = {}) {
  const output = execFileSync(python, [fileURLToPath(script)], {
    input: JSON.stringify(input),
    env: { ...process.env, PYTHONUTF8: "1", PYTHONDONTWRITEBYTECODE: "1", TZ: "UTC", ...env },
    stdio: ["pipe", "pipe", "inherit"],
    maxBuffer: 2 ** 30,
  });
  return JSON.parse(output);
}

export const sparkPython = () => pythonWith("spark", ["pyspark==4.*"]);

/** As `askPython`, for a script that starts real Spark. It needs Java 17. */
export function askPySpark(script, input) {
  const python = sparkPython();
  return askPython(python, script, input, {
    PYSPARK_PYTHON: python,
    PYTHONPATH: fileURLToPath(new URL(".", import.meta.url)),
    SPARK_LOCAL_IP: "127.0.0.1",
  });
}

/** A list as JSON with an item on each line, which reads well in a diff. */
export function writeRecording(url, version, items) {
  const lines = Object.entries(items).map(
    ([name, item]) => `${JSON.stringify(name)}: ${JSON.stringify(item)}`,
  );
  writeFileSync(url, `{"recordedWith": ${JSON.stringify(version)}, "cases": {\n${lines.join(",\n")}\n}}\n`);
}
