/** Records scikit-learn's k-means, so that the tests need no Python. */
import { askPython, pythonWith, writeRecording } from "../python.mjs";

const python = pythonWith("sklearn", ["scikit-learn", "pandas", "networkx"]);
const { version, cases } = askPython(python, new URL("record-kmeans.py", import.meta.url), {});
writeRecording(new URL("recorded-kmeans.json", import.meta.url), version, cases);
