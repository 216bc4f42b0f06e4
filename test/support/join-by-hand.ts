/** A join by its definition. Rows are arrays of `width` cells. They leave in the order of the left side. */
export function joinByHand(type, left, right, matches, width) {
  const nulls = Array(width).fill(null);
  const rows = left.flatMap((a) => {
    const partners = right.filter((b) => matches(a, b));
    if (type === "semi" || type === "anti") return partners.length > 0 === (type === "semi") ? [a] : [];
    if (type === "existence") return [[...a, Number(partners.length > 0)]];
    const isPadded = partners.length === 0 && ["left", "full", "single"].includes(type);
    return (isPadded ? [nulls] : partners).map((b) => [...a, ...b]);
  });
  if (type !== "right" && type !== "full") return rows;
  return [...rows, ...right.filter((b) => !left.some((a) => matches(a, b))).map((b) => [...nulls, ...b])];
}
