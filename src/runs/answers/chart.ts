/** Pictures of a result, as data. A run stores them, so each holds at most a few thousand finite numbers. */

export type Point = readonly [x: number, y: number];

export interface Axis {
  readonly label: string;
  /** Values that are not above 0 are left out. */
  readonly log?: boolean;
  /** It has ticks at whole numbers only, as for iterations. */
  readonly whole?: boolean;
  /** It has one tick for each of these names, at 0, 1, 2 and so on. */
  readonly categories?: readonly string[];
  /** The values that were tried, rising. They are its ticks, if there is room. */
  readonly values?: readonly number[];
  readonly fromZero?: boolean;
  /** Without one, the axis fits the values. */
  readonly range?: readonly [low: number, high: number];
}

export interface Series {
  readonly name: string;
  readonly points: readonly Point[];
  /** The spread of each point's y. */
  readonly ranges?: readonly (readonly [low: number, high: number])[];
}

export type Chart = {
  readonly title: string;
  /** One sentence on how to read it. */
  readonly caption?: string;
} & (
  | {
      readonly kind: "lines";
      readonly x: Axis;
      readonly y: Axis;
      /** A `reference`, such as what chance would give, is dashed. */
      readonly series: readonly (Series & { readonly reference?: boolean })[];
    }
  | {
      readonly kind: "scatter";
      readonly x: Axis;
      readonly y: Axis;
      readonly series: readonly (Series & { readonly center?: Point })[];
    }
  | {
      readonly kind: "bars";
      /** What the lengths measure. They can be negative. */
      readonly measure: string;
      /** Bars of one `group` have one colour. */
      readonly bars: readonly { readonly label: string; readonly value: number; readonly group?: string }[];
    }
);
