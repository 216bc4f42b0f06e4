import { openCsv } from "./csv/open-csv";
import { readCsv } from "./csv/read-csv";
import { surveyCsv } from "./csv/survey-csv";
import { detectFormatName } from "./detect-format";
import { openJson } from "./json/open-json";
import { readJson } from "./json/read-json";
import { surveyJson } from "./json/survey-json";
import { recordFormat } from "./records/record-format";
import type { Format, OpenOptions } from "./table";
import { type LineFormatName, readLineRows, surveyLines, SYNTAXES } from "./text/line-rows";
import { openLines } from "./text/open-lines";

export const TEXT_FORMATS: readonly Format[] = [
  recordFormat({ name: "csv", survey: surveyCsv, open: openCsv, read: readCsv }),
  recordFormat({ name: "json", survey: surveyJson, open: openJson, read: readJson }),
  ...(Object.keys(SYNTAXES) as LineFormatName[]).map((name) =>
    recordFormat({
      name,
      survey: surveyLines,
      open: (...given) => openLines(name, ...given),
      read: readLineRows,
    }),
  ),
];

/** The format of files that are not Parquet, when the options name none. */
export function detectTextFormat(files: readonly string[], options: OpenOptions): Format {
  const name = detectFormatName(files, options);
  return TEXT_FORMATS.find((format) => format.name === name)!;
}
