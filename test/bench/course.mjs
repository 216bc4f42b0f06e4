/** Each algorithm and lab at course size, beside PySpark. */
import { sparkComparer } from "./against-spark.mjs";
import { COURSE } from "./course-works.mjs";
import { chosenWorks } from "./options.mjs";

export async function bench(folder) {
  const compareWithSpark = sparkComparer();
  for (const [name, workIn] of chosenWorks("course", COURSE)) {
    const leastOf = (api) => (name === "knn" && api === "rdd" ? 100 : 10);
    await compareWithSpark(`Course ${name}`, name, workIn(folder), leastOf);
  }
}
