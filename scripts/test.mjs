/** `npm test`: every suite, the quickest first. */
import { main, npm } from "./processes.mjs";
import { build, inProject, install } from "./project.mjs";

await main(() => {
  install();
  build();
  for (const suite of ["test:package", "test:unit", "test:e2e"]) npm(["run", suite], { cwd: inProject() });
});
