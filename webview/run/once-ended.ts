/**
 * Remembers what `compute` gives for a run or a stage that has ended, since the page is drawn again on each click and
 * a stage can have 50,000 tasks. A stage that recovery starts again gets a new end, and so a new value.
 */
export function onceEnded<Subject extends { readonly endTime?: number }, Rest extends unknown[], Value>(
  compute: (subject: Subject, ...rest: Rest) => Value,
): (subject: Subject, ...rest: Rest) => Value {
  const known = new WeakMap<Subject, { readonly endTime: number; readonly value: Value }>();
  return (subject, ...rest) => {
    const { endTime } = subject;
    if (endTime === undefined) return compute(subject, ...rest);
    if (known.get(subject)?.endTime !== endTime)
      known.set(subject, { endTime, value: compute(subject, ...rest) });
    return known.get(subject)!.value;
  };
}
