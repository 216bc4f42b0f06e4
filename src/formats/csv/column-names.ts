/**
 * Names as Spark gives them: `_c2` for a third column with no name, and `id0`, `id3` for a name that is used
 * twice in any letter case. A name that the header holds once is never changed.
 */
export function columnNames(header: readonly string[] | undefined, width: number): string[] {
  const written = Array.from({ length: width }, (_, index) => header?.[index]?.trim() ?? "");
  const uses = new Map<string, number>();
  for (const name of written) uses.set(name.toLowerCase(), (uses.get(name.toLowerCase()) ?? 0) + 1);

  return written.map((name, index) => {
    if (name !== "" && uses.get(name.toLowerCase()) === 1) return name;
    let made = `${name || "_c"}${index}`;
    while (uses.has(made.toLowerCase())) made += "_";
    uses.set(made.toLowerCase(), 1);
    return made;
  });
}
