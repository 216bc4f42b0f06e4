import type { DataFrame } from "../sql/api/data-frame";
import type { Session } from "../sql/api/session";

/** Writes an algorithm's answer for each row, if it was asked to. `rows` is called only then. */
export async function writeOutput(
  session: Session,
  { output }: { readonly output: string | undefined },
  rows: () => DataFrame,
): Promise<void> {
  if (output === undefined) return;
  await session.phase("write", async () => {
    const writer = rows().write.mode("overwrite");
    await (/\.csv$/i.test(output) ? writer.csv(output, { escapeFormulas: true }) : writer.parquet(output));
  });
}
