/** Spark's members that have no counterpart here. They are not in the types, and plain JavaScript gets a refusal by name. */
import { callSite } from "../../rdd/call-site";
import { sqlError } from "../errors";

/** Each row is names, and what to do in their place. */
type Absences = readonly (readonly [names: string, advice?: string])[];

export const ABSENT_FROM_FRAMES: Absences = [
  ["toPandas toArrow toLocalIterator collectAsList", "Use collect()."],
  ["tail", "Sort the other way, and use take()."],
  ["map flatMap mapPartitions foreach foreachPartition reduce groupByKey", "Use frame.rdd."],
  ["mapInPandas mapInArrow", "Use udf(), or frame.rdd."],
  ["checkpoint", "Use localCheckpoint()."],
  ["createGlobalTempView createOrReplaceGlobalTempView registerTempTable", "Use createOrReplaceTempView()."],
  ["groupingSets lateralJoin scalar exists", "Write it in SQL."],
  ["corr cov approxQuantile crosstab", "Use frame.stat."],
  ["replace", "Use frame.na.replace()."],
  ["groupby", "Use groupBy()."],
  ["drop_duplicates", "Use dropDuplicates()."],
  ["writeTo writeStream mergeInto", "Use frame.write."],
  ["colRegex freqItems sampleBy transpose observe withMetadata withWatermark inputFiles sameSemantics to"],
];

export const ABSENT_FROM_COLUMNS: Absences = [
  ["withField dropFields", "Build a new struct()."],
  ["startswith", "Use startsWith()."],
  ["endswith", "Use endsWith()."],
  ["astype", "Use cast()."],
];

export const ABSENT_FROM_GROUPS: Absences = [
  ["apply applyInPandas applyInArrow cogroup", "Use agg(), or frame.rdd."],
];

export const ABSENT_FROM_READERS: Absences = [["table", "Use session.table()."], ["orc xml jdbc"]];

export const ABSENT_FROM_WRITERS: Absences = [
  ["saveAsTable insertInto", "There is no catalog on disk: write to a path."],
  ["bucketBy sortBy clusterBy", "Use partitionBy()."],
  ["text orc xml jdbc", "The formats are csv, json and parquet."],
];

export const ABSENT_FROM_CATALOGS: Absences = [
  ["refreshTable refreshByPath", "Read the files anew."],
  ["createTable getTable getFunction dropGlobalTempView recoverPartitions"],
  ["listCatalogs currentCatalog listDatabases currentDatabase setCurrentDatabase databaseExists"],
];

export const ABSENT_FROM_SESSIONS: Absences = [
  ["sparkContext", "The session itself has parallelize(), textFile() and broadcast()."],
  ["readStream streams newSession udtf tvf"],
];

export function refuseMembers(prototype: object, owner: string, absences: Absences): void {
  for (const [names, advice] of absences) {
    for (const name of names.split(" ")) {
      const get = (): never => {
        const cause = `${owner}.${name} is not supported.${advice ? ` ${advice}` : ""}`;
        throw sqlError("NOT_IN_SHUFFLESCOPE", cause, callSite());
      };
      Object.defineProperty(prototype, name, { get });
    }
  }
}
