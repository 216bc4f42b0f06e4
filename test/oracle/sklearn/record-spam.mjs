/** Records scikit-learn's answers for the spam filter, so that the tests need no Python. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { askPython, pythonWith, writeRecording } from "../python.mjs";

const data =
  process.env.SHUFFLESCOPE_DATA ?? fileURLToPath(new URL("../../../../shared/data", import.meta.url));
const sms = join(data, "spam", "SMSSpamCollection");
const python = pythonWith("sklearn", ["scikit-learn", "pandas", "networkx"]);
const { version, cases } = askPython(python, new URL("record-spam.py", import.meta.url), { sms });
writeRecording(new URL("recorded-spam.json", import.meta.url), version, cases);
