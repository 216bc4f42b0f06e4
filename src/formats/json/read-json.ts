import type { Batch } from "../../columnar/batch";
import { fileChanged } from "../input-file";
import { batchRecords } from "../records/record-format";
import type { Segment } from "../records/split-table";
import type { TextSource } from "../text-source";
import { JsonCursor } from "./json-cursor";
import type { JsonPlan } from "./open-json";
import type { JsonLayout } from "./sniff-json";
import { recordFault } from "./survey-json";
import { RecordDecoder } from "./value-decoder";

export function readJson(
  source: TextSource,
  segment: Segment<JsonLayout>,
  { fields, sources }: JsonPlan,
  columns: readonly number[],
): Iterable<Batch> {
  const { layout } = segment;
  const { mode, checks, patterns } = layout;
  const cursor = new JsonCursor(source, layout, segment).skipTo(layout.dataOffset);
  const wanted = columns.map((column) => {
    const from = sources[column]!;
    return from === "corrupt record" ? undefined : fields[from]!;
  });
  const decoded = [...new Set(wanted)].filter((field) => field !== undefined);
  const places = wanted.map((field) => field && decoded.indexOf(field));
  const decoder = new RecordDecoder(cursor, decoded, patterns);
  // Whether a row is bad depends on all its values, whichever are wanted.
  const mustCheck = checks.length > 0 && (mode === "DROPMALFORMED" || wanted.includes(undefined));
  const checker = new RecordDecoder(cursor, mustCheck ? checks : [], patterns);

  return batchRecords(
    cursor,
    wanted.map((field) => field?.type ?? "string"),
    () => {
      if (cursor.isBlank) return undefined;
      const fault = recordFault(cursor);
      if (!fault && mustCheck) checker.decode();
      const isBad = (fault ?? checker.misfit) !== undefined;
      if (isBad && mode === "FAILFAST") throw fileChanged(source.path);
      if (isBad && mode === "DROPMALFORMED") return undefined;
      const cells = fault || decoded.length === 0 ? [] : decoder.decode();
      return places.map((place) =>
        place !== undefined ? (cells[place] ?? null) : isBad ? cursor.text() : null,
      );
    },
  );
}
