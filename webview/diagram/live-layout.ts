import { arrange } from "./arrangement";
import { anonymous, connectedComponents } from "./components";
import { type Alternatives, type LayoutEngine, layOut } from "./layout";
import type { Layout, Shape } from "./shape";

export interface LayoutStyle {
  /** Otherwise it may run from left to right where there is room. */
  readonly isTree: boolean;
  /** ELK takes several milliseconds for a node. A graph that needs more laid out than this is put in rows. */
  readonly mostForElk: number;
}

/**
 * The layout of a graph that grows. Components are remembered by shape, so there is work only when a job
 * adds stages of a new kind, and none when a repeat goes through the same jobs again.
 */
export class LiveLayout {
  /** Why there is no layout, if the engine failed. */
  failure?: string;
  /** The least width that holds each component met so far. It never shrinks, so repeats do not move the page. */
  leastWidth = 0;
  /** Whether the answer of `of` is still that for an earlier graph. */
  busy = false;
  private readonly known = new Map<string, Alternatives>();
  private latest: { layout: Layout; shape?: Shape; width?: number; mainId?: string } = {
    layout: arrange([], 0),
  };

  constructor(
    private readonly engine: LayoutEngine,
    private readonly style: LayoutStyle,
    private readonly onReady: () => void,
  ) {}

  /** Answers at once. While the engine works this is the previous layout, which lacks the newest nodes. */
  of(shape: Shape, width: number, mainId?: string): Layout {
    const { latest } = this;
    if (this.busy || (shape === latest.shape && width === latest.width && mainId === latest.mainId))
      return latest.layout;
    const components = connectedComponents(shape)
      .map(anonymous)
      .map((component) => ({ ...component, key: JSON.stringify(component.shape) }));
    const shapes = new Map(components.map(({ key, shape }) => [key, shape]));
    const unknown = [...shapes].filter(([key]) => !this.known.has(key));
    if (unknown.length === 0) {
      const known = components.map(({ key, ids }) => ({ layouts: this.known.get(key)!, ids }));
      this.latest = { layout: arrange(known, width, mainId), shape, width, mainId };
      // A long live run goes through many shapes that never come again.
      if (this.known.size > shapes.size + this.style.mostForElk)
        for (const key of this.known.keys()) if (!shapes.has(key)) this.known.delete(key);
    } else if (this.failure === undefined) {
      void this.learn(unknown);
    }
    return this.latest.layout;
  }

  private async learn(unknown: readonly (readonly [string, Shape])[]): Promise<void> {
    this.busy = true;
    try {
      const layouts = await this.alternativesOf(unknown.map(([, shape]) => shape));
      for (const [index, [key]] of unknown.entries()) {
        this.known.set(key, layouts[index]!);
        this.leastWidth = Math.max(this.leastWidth, layouts[index]!.down.at(-1)!.width);
      }
    } catch (error) {
      this.failure = error instanceof Error ? error.message : String(error);
    }
    this.busy = false;
    this.onReady();
  }

  private async alternativesOf(shapes: readonly Shape[]): Promise<Alternatives[]> {
    const { engine, style } = this;
    const inRows = async (): Promise<Alternatives[]> =>
      (await engine.inRows(shapes)).map((layout) => ({ across: layout, down: [layout] }));
    if (shapes.reduce((count, { nodes }) => count + nodes.length, 0) > style.mostForElk) return inRows();
    // A plainer picture is better than none.
    return Promise.all(shapes.map((shape) => layOut(engine, shape, style.isTree))).catch(inRows);
  }
}
