/** `npm run package`: the VSIX. */
import { main } from "./processes.mjs";
import { build, install } from "./project.mjs";
import { packageVsix } from "./vsix.mjs";

await main(async () => {
  install();
  build();
  await packageVsix();
});
