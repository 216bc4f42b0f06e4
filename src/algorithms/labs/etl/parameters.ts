import { choice, ENGINE_PARAMETERS, mapping } from "../../parameters";
import type { CourseSchema } from "./course-table";

/** The variants are DataFrame programs unless the RDD version is asked for. */
export const PIPELINE_PARAMETERS = {
  api: choice(["dataframe", "rdd"], {
    description: "Which version to run. Both give the same answer.",
    neutral: true,
  }),
  ...ENGINE_PARAMETERS,
};

export function columnMapping(schema: CourseSchema | readonly string[]): ReturnType<typeof mapping> {
  return mapping(schema instanceof Array ? schema : Object.keys(schema), {
    description: "Your own name for each column that is not named as in the course.",
  });
}
