import type { Field, StructField } from "../../columnar/types";
import { type Problem, ShufflescopeError } from "../../runs/problem";
import { type ColumnSources, dataColumns, withCorruptColumn } from "../records/bad-rows";
import { MAX_COLUMNS } from "../records/faults";
import { givenTypes } from "../records/given-types";
import { type RecordTable, recordTable } from "../records/record-table";
import type { FileSurvey, Survey } from "../records/survey-files";
import type { OpenOptions, Table, TableFiles } from "../table";
import { withHead } from "../text-head";
import { countFields, fieldsOf, mergeOutlines, newOutline, type Remark, TOO_MANY_FIELDS } from "./outline";
import { type JsonLayout, sniffJson } from "./sniff-json";
import type { JsonFacts } from "./survey-json";

export interface JsonPlan {
  readonly fields: readonly StructField[];
  readonly sources: ColumnSources;
}

type JsonSurvey = FileSurvey<JsonLayout, JsonFacts>;

export async function openJson(
  { path, files }: TableFiles,
  options: OpenOptions,
  survey: Survey<JsonLayout, JsonFacts>,
): Promise<RecordTable<JsonLayout, JsonPlan>> {
  const place = { file: path };
  const given = dataColumns(options);
  const surveyWith = (checks: readonly StructField[]): Promise<JsonSurvey[]> =>
    survey.ofFiles(
      files,
      (file) => ({
        ...withHead(file, options.encoding, survey.counters, (head) => sniffJson(head, options)),
        checks,
        infers: !given,
      }),
      options.limit,
    );

  const inferring = given ? [] : await surveyWith([]);
  const known = given ?? inferFields(inferring, path);
  const types = givenTypes(
    options,
    known.map(({ name }) => name),
    place,
  );
  const retyped = (fields: readonly StructField[]): Field[] =>
    fields.map(({ name, type }) => ({ name, type: types.get(name) ?? type, nullable: true }));
  const checks = retyped(known).filter(({ name }) => given ?? types.has(name));
  const surveys = given || checks.length > 0 ? await surveyWith(checks) : inferring;

  const warnings: Problem[] = [];
  const remark: Remark = (field, what) => {
    if (!types.has(field))
      warnings.push({
        message: `Column "${field}" ${what}. Give its type to confirm or change that.`,
        place,
      });
  };
  const fields = retyped(given ?? inferFields(surveys, path, remark));
  const { schema, sources } = withCorruptColumn(
    fields,
    options,
    surveys.some(({ bad }) => bad.count > 0),
  );
  if (schema.length === 0) throw new ShufflescopeError("There is no record with a field here.", place);

  const facts = surveys.flatMap((own) => own.facts);
  const hasRows = surveys.some(({ rowCount }) => rowCount > 0);
  for (const { name } of given ?? []) {
    if (hasRows && !facts.some(({ facts }) => facts.filled.has(name)))
      warnings.push({
        message: `No record has a value for "${name}". JSON names are matched in their exact letter case.`,
        place,
      });
  }
  return recordTable({
    path,
    format: "json",
    given: options,
    detected: surveys.every(({ layout }) => layout.framing !== "lines") ? { multiLine: true } : {},
    surveys,
    surveyBytes: survey.counters.inputBytes,
    schema,
    plan: { fields, sources },
    warnings,
    firstText: schema.map(({ name, type }) => (type === "string" ? firstTextOf(name, surveys) : undefined)),
  });
}

function inferFields(
  surveys: readonly JsonSurvey[],
  path: string,
  remark: Remark = () => undefined,
): StructField[] {
  const root = surveys
    .flatMap(({ facts }) => facts)
    .reduce((all, { facts }) => mergeOutlines(all, facts.root), newOutline());
  if (countFields(root) > MAX_COLUMNS) throw new ShufflescopeError(TOO_MANY_FIELDS, { file: path });
  return fieldsOf(root, remark);
}

function firstTextOf(name: string, surveys: readonly JsonSurvey[]): Table["firstText"][number] {
  for (const { layout, facts: ranges } of surveys) {
    for (const { facts, firstLine } of ranges) {
      const first = facts.firstTexts.get(name);
      if (first)
        return { value: first.value, place: { file: layout.file.path, line: firstLine + first.line } };
    }
  }
  return undefined;
}
