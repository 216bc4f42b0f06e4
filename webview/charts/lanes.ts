/** Spans of time laid out in lanes. */

export interface Span {
  readonly from: number;
  readonly to: number;
}

/**
 * Each span goes to the first lane that is free. Spark's driver hears of a task's end after the next has started,
 * so more tasks can seem to run at once than there are slots: beyond `most` lanes, it goes to the one free soonest.
 */
export function packLanes<T extends Span>(spans: readonly T[], most = Infinity): T[][] {
  const lanes: T[][] = [];
  for (const span of spans.toSorted((a, b) => a.from - b.from)) {
    const end = (lane: readonly T[]): number => lane.at(-1)!.to;
    const free = lanes.find((lane) => end(lane) <= span.from);
    if (free) free.push(span);
    else if (lanes.length < most) lanes.push([span]);
    else lanes.reduce((a, b) => (end(b) < end(a) ? b : a)).push(span);
  }
  return lanes;
}

/** Groups the neighbours of one kind that are shorter and closer than `grain`. A longer span stays alone. */
export function mergeShort<T extends Span & { readonly kind: string }>(
  lane: readonly T[],
  grain: number,
): T[][] {
  const groups: T[][] = [];
  const isShort = ({ from, to }: Span): boolean => to - from < grain;
  for (const span of lane) {
    const last = groups.at(-1)?.at(-1);
    const joins = last?.kind === span.kind && isShort(last) && isShort(span) && span.from - last.to < grain;
    if (joins) groups.at(-1)!.push(span);
    else groups.push([span]);
  }
  return groups;
}
