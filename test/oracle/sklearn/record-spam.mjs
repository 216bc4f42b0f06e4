/** Records scikit-learn's answers for the spam filter, so that the tests need no Python. */
import { askPython, pythonWith, writeRecording } from "../python.mjs";

const python = pythonWith("sklearn", ["scikit-learn", "pandas", "networkx"]);
const { version, cases } = askPython(python, new URL("record-spam.py", import.meta.url), {});
writeRecording(new URL("recorded-spam.json", import.meta.url), version, cases);
