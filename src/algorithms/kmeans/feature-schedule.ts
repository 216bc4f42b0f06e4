import { draw } from "../classification/draws";
import { PURPOSES } from "./points";

export interface ScheduleParams {
  readonly randomFeatures: boolean;
  readonly epsilon: number;
  readonly checkInterval: number;
  readonly seed: number;
}

/** Which features count in each iteration's distances: with `randomFeatures`, half at first and then more. */
export class FeatureSchedule {
  private readonly order: readonly number[];
  private active: number;
  private iteration = 1;
  /** How many iterations in a row have moved fewer than `epsilon` points. */
  private calm = 0;
  private movedAtCheck = Infinity;

  constructor(
    width: number,
    private readonly params: ScheduleParams,
  ) {
    const drawn = (feature: number): number => draw(params.seed, feature, PURPOSES.features);
    this.order = Array.from({ length: width }, (_, i) => i).sort((a, b) => drawn(a) - drawn(b));
    this.active = params.randomFeatures ? Math.ceil(width / 2) : width;
  }

  /** For the coming iteration. Undefined stands for all of them. */
  get subset(): number[] | undefined {
    if (this.active >= this.order.length || this.isCheck) return undefined;
    return this.order.slice(0, this.active).sort((a, b) => a - b);
  }

  advance(moved: number): void {
    this.calm = moved < this.params.epsilon ? this.calm + 1 : 0;
    // The subset and the checks can undo each other's work for ever, with never two calm iterations between them.
    const isStuck = this.isCheck && moved >= this.movedAtCheck;
    if (this.isCheck) this.movedAtCheck = moved;
    if (this.calm === 2 || isStuck) {
      this.active++;
      this.calm = 0;
      this.movedAtCheck = Infinity;
    }
    this.iteration++;
  }

  private get isCheck(): boolean {
    return this.iteration % this.params.checkInterval === 0;
  }
}
