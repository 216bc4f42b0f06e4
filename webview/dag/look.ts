import type { Run } from "../../src/runs/run";
import type { OpenPlace } from "../diagram/source-link";
import type { ColourBy, Part } from "../view-state";
import type { Graph } from "./graph-model";
import type { Measure } from "./measures";

export type WidthScale = (bytes: number) => number;

/** What a comparison says of a stage. */
export interface StageMark {
  /** A letter or two, which its partner in the other run has too. */
  readonly badge?: string;
  /** The other run does without the shuffle that it writes. */
  readonly extraShuffle?: boolean;
}

export interface Look {
  readonly selected?: Part;
  readonly shuffleWidth: WidthScale;
  readonly colourBy?: ColourBy;
  /** The top of the colour scale, which all the runs on show share. */
  readonly mostOf: (measure: Measure) => number;
  /** The ids of the loops to draw round by round. */
  readonly openLoops?: readonly number[];
  /** By stage id. */
  readonly marks?: ReadonlyMap<number, StageMark>;
  /** The ids of the stages to light, as partners of what is selected elsewhere. */
  readonly paired?: readonly number[];
}

/** All that the parts of a graph are drawn from. */
export interface Scene extends Look {
  readonly run: Run;
  readonly graph: Graph;
  readonly measure: Measure;
  readonly select: (part: Part) => void;
  readonly open: OpenPlace;
}
