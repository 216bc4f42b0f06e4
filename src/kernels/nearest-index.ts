/**
 * Exact nearest neighbours by brute force, made fast by a screen. Points and queries are rounded to a grid of
 * 16-bit integers, where one SIMD instruction does eight multiplications. The distance on the grid, less the
 * most that rounding can have added, is a lower bound of the true one; only a point whose bound beats the
 * k-th best so far is measured in float64. So the answer is that of float64 brute force for any values, and
 * a grid that fits the data badly costs only time.
 */
import nearestWasm from "./generated/nearest";
import { Grid } from "./grid";
import { Kernel } from "./wasm";

/** Euclidean distances are left squared. Either kind is summed in the order of the dimensions. */
export type Metric = "euclidean" | "manhattan";

/** See `assembly/nearest.ts`. */
interface Exports {
  setPoints(
    manhattan: boolean,
    dimensions: number,
    count: number,
    step: number,
    k: number,
    points: number,
    blocks: number,
    slabBlocks: number,
    scratch: number,
  ): void;
  search(
    count: number,
    queries: number,
    codes: number,
    minima: number,
    distances: number,
    rows: number,
  ): void;
}

/** The neighbours of some consecutive queries: `k` for each, nearest first, ties by row. Valid until the next. */
export interface Found {
  readonly firstQuery: number;
  readonly queries: number;
  readonly k: number;
  readonly distances: Float64Array;
  readonly rows: Int32Array;
}

const BLOCK_ROWS = 32;
/** Queries for each call. V8 swaps in optimized code only between calls, so they must be short. */
const GROUP = 32;
const MOST_SLAB_BLOCKS = 1024;
/** The score of the rows that fill up the last block, high enough to keep them out of any guess. */
const PADDING_NORM = 2 ** 30;
const kernel = new Kernel<Exports>(nearestWasm);

export class NearestIndex {
  private readonly grid: Grid;
  private readonly k: number;
  /** A point's codes take one 32-bit word for its squared norm, and one for each pair of dimensions. */
  private readonly words: number;
  private readonly instance;

  /** `points` holds one or more rows of finite numbers, one after another. Fewer than `k` gives that many. */
  constructor(
    points: Float64Array,
    private readonly dimensions: number,
    k: number,
    private readonly metric: Metric,
  ) {
    const count = points.length / dimensions;
    this.grid = new Grid(points, dimensions);
    this.k = Math.min(k, count);
    this.words = 1 + Math.ceil(dimensions / 2);
    const blockCount = Math.ceil(count / BLOCK_ROWS);
    const slabBlocks = Math.min(blockCount, MOST_SLAB_BLOCKS);
    this.instance = kernel.instantiate({
      points: points.byteLength,
      blocks: blockCount * BLOCK_ROWS * this.words * 4,
      queries: GROUP * dimensions * 8,
      codes: GROUP * this.words * 4,
      minima: GROUP * slabBlocks * 16,
      scratch: BLOCK_ROWS * 4 + slabBlocks * 16,
      distances: GROUP * this.k * 8,
      rows: GROUP * this.k * 4,
    });
    const { exports, buffer, at } = this.instance;
    new Float64Array(buffer, at.points).set(points);
    new Int32Array(buffer, at.blocks + (blockCount - 1) * BLOCK_ROWS * this.words * 4, BLOCK_ROWS).fill(
      PADDING_NORM,
    );
    this.encode(points, at.blocks, BLOCK_ROWS, 1);
    exports.setPoints(
      metric === "manhattan",
      dimensions,
      count,
      this.grid.step,
      this.k,
      at.points,
      at.blocks,
      slabBlocks,
      at.scratch,
    );
  }

  *search(queries: Float64Array): Generator<Found> {
    const { dimensions, k } = this;
    const { exports, buffer, at } = this.instance;
    const distances = new Float64Array(buffer, at.distances, GROUP * k);
    const rows = new Int32Array(buffer, at.rows, GROUP * k);
    for (let firstQuery = 0; firstQuery * dimensions < queries.length; firstQuery += GROUP) {
      const group = queries.subarray(firstQuery * dimensions, (firstQuery + GROUP) * dimensions);
      new Float64Array(buffer, at.queries).set(group);
      // |p - q|² = |p|² - 2q·p + |q|²: the factor goes into the query, and |q|² into its limit.
      this.encode(group, at.codes, 1, this.metric === "euclidean" ? -2 : 1);
      exports.search(group.length / dimensions, at.queries, at.codes, at.minima, at.distances, at.rows);
      yield { firstQuery, queries: group.length / dimensions, k, distances, rows };
    }
  }

  /** Writes rows in blocks of `blockRows`, word by word: the norms of all the block's rows, their first pairs, … */
  private encode(rows: Float64Array, address: number, blockRows: number, factor: number): void {
    const { dimensions, grid, words } = this;
    const norms = new Int32Array(this.instance.buffer, address);
    const codes = new Int16Array(this.instance.buffer, address);
    for (let row = 0; row * dimensions < rows.length; row++) {
      const lane = row % blockRows;
      const firstWord = (row - lane) * words + lane;
      let norm = 0;
      for (let dimension = 0; dimension < dimensions; dimension++) {
        const code = grid.code(rows[row * dimensions + dimension]!, dimension);
        codes[2 * (firstWord + (1 + (dimension >> 1)) * blockRows) + (dimension & 1)] = factor * code;
        norm += code * code;
      }
      norms[firstWord] = this.metric === "euclidean" ? norm : 0;
    }
  }
}
