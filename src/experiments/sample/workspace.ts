import { cp, mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { dealHands } from "./poker";

const DATA = [
  { name: "poker-train.csv", hands: 10_000, seed: 1 },
  { name: "poker-test.csv", hands: 2_000, seed: 2 },
];

/** Copies the template and generates its data. A file that is already there is the user's, and stays as it is. */
export async function writeSampleWorkspace(template: string, folder: string): Promise<void> {
  await mkdir(join(folder, "data"), { recursive: true });
  await cp(template, folder, { recursive: true, force: false });
  for (const { name, hands, seed } of DATA) {
    await writeFile(join(folder, "data", name), dealHands(hands, seed), { flag: "wx" }).catch(
      (error: unknown) => {
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      },
    );
  }
}
