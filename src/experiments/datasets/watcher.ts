export interface Watcher {
  readonly signal?: AbortSignal;
  /** How much is done, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

/** Passes on only whole percents that are new, since each may cross to another process. */
export function inPercents(onProgress: Watcher["onProgress"]): (fraction: number) => void {
  let last = -1;
  return (fraction) => {
    const percent = Math.min(100, Math.floor(100 * fraction));
    if (percent > last) onProgress?.((last = percent) / 100);
  };
}
