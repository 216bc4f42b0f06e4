import { HeldText } from "../held-text";
import type { Mender } from "../records/survey-files";
import type { OpenOptions } from "../table";
import { withText } from "../text-source";
import { readSample } from "./sample";
import { otherQuoting, quotingThatFits, type Reader } from "./sniff-quoting";
import type { CsvFacts } from "./survey-csv";
import type { CsvLayout } from "./table-layout";

/** The first escaped or stray quote may lie far below the sample, so the quoting is judged again at the fault. */
export function quotingMender(
  options: OpenOptions,
  counters: { inputBytes: number },
): Mender<CsvLayout, CsvFacts> {
  return async (survey, again) => {
    const { layout } = survey;
    const fault = survey.fault ?? survey.bad.first[0]!;
    if (fault.kind === "value" || fault.kind === "limit") return survey;
    const readerAt =
      (offset: number): Reader =>
      (tried) =>
        withText(layout.file, counters, (source) =>
          readSample(new HeldText(source, offset), tried, offset, 1),
        );
    const dialect =
      fault.kind === "shape"
        ? quotingThatFits(layout.dialect, options, readerAt(fault.offset), layout.width)
        : otherQuoting(layout.dialect, options, readerAt(fault.offset), readerAt(layout.dataOffset));
    if (!dialect) return survey;

    // The reading that gets further, or meets fewer bad rows, is the likelier one.
    const other = await again({ ...layout, dialect });
    const isBetter = survey.fault
      ? (other.fault?.offset ?? Infinity) > fault.offset
      : !other.fault && other.bad.count < survey.bad.count;
    return isBetter ? other : survey;
  };
}
