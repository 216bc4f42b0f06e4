import { type Alternatives, arrange } from "./arrangement";
import { connectedComponents, type Graph } from "./graph";
import { type Layout, type LayoutEngine, layOut, shapeOf } from "./layout";

/**
 * The layout of a graph that grows. Components are remembered by shape, so ELK works only when a job
 * adds stages, and not at all when a repeat goes through the same jobs again.
 */
export class LiveLayout {
  /** Why there is no layout, if ELK failed. */
  failure?: string;
  /** The least width that holds each component met so far. It never shrinks, so repeats do not move the page. */
  leastWidth = 0;
  private readonly known = new Map<string, Alternatives>();
  private latest: Layout = arrange([], 0);
  private busy = false;

  constructor(
    private readonly engine: LayoutEngine,
    private readonly onReady: () => void,
  ) {}

  /** Answers at once. While ELK works this is the previous layout, which lacks the newest nodes. */
  of(graph: Graph, width: number): Layout {
    const components = connectedComponents(graph);
    const layouts = components.map((component) => this.known.get(shapeOf(component)));
    if (layouts.every((layout) => layout !== undefined)) {
      this.latest = arrange(layouts, width);
    } else if (!this.busy && this.failure === undefined) {
      void this.learn(components.filter((_, index) => !layouts[index]));
    }
    return this.latest;
  }

  private async learn(components: readonly Graph[]): Promise<void> {
    this.busy = true;
    try {
      await Promise.all(
        components.map(async (component) => {
          const RIGHT = await layOut(this.engine, component, "RIGHT");
          const DOWN = component.edges.length > 0 ? await layOut(this.engine, component, "DOWN") : RIGHT;
          this.known.set(shapeOf(component), { RIGHT, DOWN });
          this.leastWidth = Math.max(this.leastWidth, DOWN.width);
        }),
      );
    } catch (error) {
      this.failure = error instanceof Error ? error.message : String(error);
    }
    this.busy = false;
    this.onReady();
  }
}
