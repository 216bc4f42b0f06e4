import type { JsonObject } from "../../runs/json";
import type { Place } from "../../runs/problem";

export interface GridPoint {
  /** Defaults included. */
  readonly params: JsonObject;
  /** Where each given parameter has its value. */
  readonly places: Readonly<Record<string, Place | undefined>>;
  /** The absolute path for each parameter that is one. */
  readonly targets?: Readonly<Record<string, string>>;
  /** The absolute path for each parameter that names a file to read. */
  readonly files?: Readonly<Record<string, string>>;
  /** What its run should tell the reader, such as that other points were left out. */
  readonly note?: string;
}

export interface Grid {
  readonly axes: string[];
  readonly points: GridPoint[];
}
