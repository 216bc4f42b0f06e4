/** What the loader would refuse in a file that is being typed. */
import { dirname } from "node:path";
import type { Finding } from "../../protocol/driver-api";
import { parseSettings, type Setting } from "./document";
import { type Experiment, type LoadOptions, parseExperiment } from "./experiment";
import { namesOfEntries } from "./experiment-file";
import { problemsOf } from "./faults";
import { idleParameters } from "./idle-parameters";

/** It loads no script, opens no data and writes nothing. Unless `looksAtFiles`, it does not touch the disk at all. */
export async function checkExperiments(
  file: string,
  text: string,
  looksAtFiles: boolean,
): Promise<Finding[]> {
  const errors = (error: unknown, around?: Setting): Finding[] =>
    problemsOf(error).map(({ message, place }) => ({
      severity: "error",
      message,
      place: place ?? around?.place ?? { file },
    }));
  const earlier: Experiment[] = [];
  const options: LoadOptions = { checkOnly: { looksAtFiles }, earlier };
  const findings: Finding[] = [];
  try {
    const root = parseSettings(file, text);
    for (const name of namesOfEntries(root, text)) {
      const entry = root.at("experiments").at(name);
      const found = await parseExperiment(name, entry, dirname(file), options).then(
        (experiment) => {
          earlier.push(experiment);
          return idleParameters(experiment).flatMap(({ message, place }): Finding[] =>
            place ? [{ severity: "warning", message, place }] : [],
          );
        },
        (error: unknown) => errors(error, entry),
      );
      findings.push(...found);
    }
  } catch (error) {
    findings.push(...errors(error));
  }
  // Entries can share a faulty part through an alias.
  return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()];
}
