/** Records scikit-learn's Naive Bayes, so that the tests need no Python. */
import { askPython, pythonWith, writeRecording } from "../python.mjs";

const python = pythonWith("sklearn", ["scikit-learn", "pandas", "networkx"]);
const { version, cases } = askPython(python, new URL("record-naive-bayes.py", import.meta.url), {});
writeRecording(new URL("recorded-naive-bayes.json", import.meta.url), version, cases);
