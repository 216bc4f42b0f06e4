import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

const folder = resolve(process.env.SHUFFLESCOPE_DATA ?? join(import.meta.dirname, "../../../shared/data"));

/** Tests on the public data sets use `skipIf(!hasSharedData)`. In CI their absence is a failure. */
export const hasSharedData = existsSync(folder);
if (!hasSharedData && process.env.SHUFFLESCOPE_REQUIRE_DATA) {
  throw new Error(`No data sets in ${folder}. Point SHUFFLESCOPE_DATA at them.`);
}

export const sharedData = (...parts) => join(folder, ...parts);
