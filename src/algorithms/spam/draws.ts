/** The purposes of this algorithm's draws. They are negative, to stay apart from those that all classifiers have. */
export const DEAL = -1;

export function shuffleOf(epoch: number): number {
  return DEAL - epoch;
}
