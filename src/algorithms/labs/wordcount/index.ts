import { isParquet } from "../../../formats/parquet/footer";
import { localFiles } from "../../../formats/resolve-files";
import type { DataFrame } from "../../../sql/api/data-frame";
import type { Session } from "../../../sql/api/session";
import { type Algorithm, type InputSpec, ParameterError } from "../../algorithm";
import { columnNamed } from "../../columns";
import { choice, column, COMMON_PARAMETERS, file, integer } from "../../parameters";
import { conclusionFrom, contrast, type Naming, SHUFFLED_BYTES, SHUFFLED_RECORDS } from "../conclusion";
import { rankedAnswer, TOP } from "../ranking";
import { columnOf, openTableInput } from "../table-input";
import { dataFrameWords } from "./dataframe";
import { rddWords } from "./rdd";
import { STOP_WORD_LISTS, stopWords } from "./stop-words";
import { tokenPattern } from "./tokens";

const PARAMETERS = {
  column: column({
    description: "The column whose words count. Unless given, all the lines of the file do.",
    prominent: true,
  }),
  tokens: choice(["letters", "ascii", "whitespace"], {
    description: "What a word is: a run of letters in any script, of a to z, or of anything but white space.",
    prominent: true,
  }),
  minLength: integer({
    description: "The fewest characters of a word. Unless given it is 2, or 1 if tokens is whitespace.",
    min: 1,
    max: 100,
  }),
  stopwords: file(STOP_WORD_LISTS, {
    description:
      "The words to leave out: a built-in list, or a file with white space or commas between them.",
    prominent: true,
  }),
  top: { ...TOP, description: "How many of the commonest words to list." },
  ...COMMON_PARAMETERS,
};

const name: Naming = ({ params }) => (params.api === "rdd" ? "the RDD version" : "the DataFrame version");

export const wordcount: Algorithm<typeof PARAMETERS> = {
  name: "wordcount",
  title: "Word count",
  description: "A lab: counts the words of a file or a column, with RDDs and with DataFrames.",
  inputForms: [["data"]],
  parameters: PARAMETERS,

  async run(session, inputs, params) {
    const ignored = stopWords(session, params.stopwords);
    const texts = await textsOf(session, inputs.data!, params.column);
    const pattern = tokenPattern(params.tokens, params.minLength);
    const count = params.api === "rdd" ? rddWords : dataFrameWords;
    return rankedAnswer(await count(texts, pattern, ignored, params.top), "Commonest words", [
      "word",
      "count",
    ]);
  },

  lab: {
    variants: [{ api: "rdd" }, { api: "dataframe" }],
    conclude: (runs) =>
      conclusionFrom(runs, name, [
        contrast(runs, name, SHUFFLED_RECORDS),
        contrast(runs, name, SHUFFLED_BYTES),
      ]),
  },
};

/** One column, `text`. Both APIs start from it, so that they cannot read a file differently. */
async function textsOf(session: Session, data: InputSpec, name: string | undefined): Promise<DataFrame> {
  if (name === undefined) {
    if (localFiles(data.path).slice(0, 1).some(isParquet))
      throw new ParameterError("column", `${data.path} is Parquet, which has no lines. Name a column.`);
    return session.read.text(data.path, { ...data.options, format: "text" }).selectExpr("value AS text");
  }
  const { rows, table } = await openTableInput(session, data);
  return rows.select(
    columnOf(columnNamed(table, "column", name))
      .cast("string")
      .alias("text"),
  );
}
