/** `npm start`: from a fresh clone to a printed comparison, and the sample open in VS Code. */
import { join } from "node:path";
import { findOnPath, main, run } from "./processes.mjs";
import { build, cli, inProject, install } from "./project.mjs";

const sample = inProject(".cache", "sample");
const experiments = "poker.experiments.yaml";

await main(() => {
  install();
  build();
  cli(["sample", sample]);
  cli(["run", experiments, "--only", "poker-knn"], { cwd: sample });

  const code = findOnPath("code");
  if (code) {
    console.log('\nOpening the sample in VS Code. Click "Run experiment" above an entry.');
    run(code, [
      "--new-window",
      `--extensionDevelopmentPath=${inProject()}`,
      sample,
      join(sample, experiments),
    ]);
  } else {
    console.log(`
To see these runs as a DAG, open the sample in VS Code. \`code\` is not on PATH, so either
  - open this repository in VS Code and press F5, or
  - run \`npm run package\`, choose "Extensions: Install from VSIX..." and open ${sample}`);
  }
});
