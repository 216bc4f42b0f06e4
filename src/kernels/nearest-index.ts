/**
 * Exact nearest neighbours, made fast by two screens. Points and queries are rounded to a grid of 16-bit integers,
 * where one SIMD instruction does eight multiplications. A distance on the grid, less the most that rounding can
 * have added, is a lower bound of the true one. Points lie in blocks of near ones: a block is opened only if the
 * bound for its box beats the k-th best so far, and a point is measured in float64 only if its own does. So the
 * answer is that of float64 brute force for any values, and data that suits neither screen costs only time.
 */
import { arrange, BLOCK_ROWS, writeBoxes } from "./blocks";
import nearestWasm from "./generated/nearest";
import { Grid } from "./grid";
import { Kernel } from "./wasm";

/** Euclidean distances are left squared. Either kind is summed in the order of the dimensions. */
export type Metric = "euclidean" | "manhattan";

/** See `assembly/nearest.ts`. */
interface Exports {
  setShape(
    manhattan: boolean,
    dimensions: number,
    count: number,
    step: number,
    k: number,
    homeBlocks: number,
  ): void;
  setMemory(points: number, order: number, blocks: number, boxes: number, scores: number): void;
  search(
    count: number,
    queries: number,
    codes: number,
    bounds: number,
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

/** Queries for each call. V8 swaps in optimized code only between calls, so they must be short. */
const GROUP = 32;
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
    const blockCount = Math.ceil(count / BLOCK_ROWS);
    const fours = Math.ceil(blockCount / 4);
    this.k = Math.min(k, count);
    this.words = 1 + Math.ceil(dimensions / 2);
    this.grid = new Grid(points, dimensions);
    // A cell of the tree with at least four times k points.
    const homeBlocks = Math.min(blockCount, Math.max(4, 2 ** Math.ceil(Math.log2(k / 8))));
    this.instance = kernel.instantiate({
      points: points.byteLength,
      order: count * 4,
      blocks: blockCount * BLOCK_ROWS * this.words * 4,
      boxes: fours * (this.words - 1) * 32,
      scores: homeBlocks * BLOCK_ROWS * 4,
      queries: GROUP * dimensions * 8,
      codes: GROUP * this.words * 4,
      bounds: GROUP * fours * 16,
      distances: GROUP * this.k * 8,
      rows: GROUP * this.k * 4,
    });

    const { exports, buffer, at } = this.instance;
    const codes = this.grid.encode(points);
    const order = arrange(codes, dimensions);
    new Float64Array(buffer, at.points).set(points);
    new Int32Array(buffer, at.order).set(order);
    writeBoxes(new Int16Array(buffer, at.boxes), codes, dimensions, order);
    // |p - q|² = |p|² + |q|² - 2p·q, with the factor put into the points.
    this.write(codes, order, at.blocks, BLOCK_ROWS, metric === "euclidean" ? -2 : 1);
    exports.setShape(metric === "manhattan", dimensions, count, this.grid.step, this.k, homeBlocks);
    exports.setMemory(at.points, at.order, at.blocks, at.boxes, at.scores);
  }

  *search(queries: Float64Array): Generator<Found> {
    const { dimensions, k } = this;
    const { exports, buffer, at } = this.instance;
    const distances = new Float64Array(buffer, at.distances, GROUP * k);
    const rows = new Int32Array(buffer, at.rows, GROUP * k);
    for (let firstQuery = 0; firstQuery * dimensions < queries.length; firstQuery += GROUP) {
      const group = queries.subarray(firstQuery * dimensions, (firstQuery + GROUP) * dimensions);
      new Float64Array(buffer, at.queries).set(group);
      this.write(this.grid.encode(group), undefined, at.codes, 1, 1);
      exports.search(group.length / dimensions, at.queries, at.codes, at.bounds, at.distances, at.rows);
      yield { firstQuery, queries: group.length / dimensions, k, distances, rows };
    }
  }

  /** Writes rows in blocks of `blockRows`, word by word: the norms of all the block's rows, their first pairs, … */
  private write(
    codes: Int16Array,
    order: Int32Array | undefined,
    address: number,
    blockRows: number,
    factor: number,
  ): void {
    const { dimensions, words } = this;
    const norms = new Int32Array(this.instance.buffer, address);
    const halves = new Int16Array(this.instance.buffer, address);
    for (let slot = 0; slot * dimensions < codes.length; slot++) {
      const lane = slot % blockRows;
      const firstWord = (slot - lane) * words + lane;
      const firstCode = (order?.[slot] ?? slot) * dimensions;
      let norm = 0;
      for (let dimension = 0; dimension < dimensions; dimension++) {
        const code = codes[firstCode + dimension]!;
        halves[2 * (firstWord + (1 + (dimension >> 1)) * blockRows) + (dimension & 1)] = factor * code;
        norm += code * code;
      }
      norms[firstWord] = this.metric === "euclidean" ? norm : 0;
    }
  }
}
