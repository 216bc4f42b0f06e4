/** Lays out one connected graph with ELK's layered algorithm, unless it is a chain. */
import type { ElkNode, ElkShape } from "elkjs/lib/elk-api";
import { asChain, inLine, LAYER_GAP } from "./chain-layout";
import { boundsOf, type Box, centreOf, type Direction, type Layout, type Route, type Shape } from "./shape";

/** Both work off the UI thread. */
export interface LayoutEngine {
  readonly elk: (graph: ElkNode) => Promise<ElkNode>;
  /** `inRows`, for each shape. */
  readonly inRows: (shapes: readonly Shape[]) => Promise<Layout[]>;
}

export interface Alternatives {
  /** From left to right. */
  readonly across: Layout;
  /** From the top down: each is narrower than the one before, and less tidy. */
  readonly down: readonly Layout[];
}

type Options = Readonly<Record<string, string>>;

const SPACING = {
  "elk.spacing.nodeNode": "16",
  "elk.layered.spacing.nodeNodeBetweenLayers": String(LAYER_GAP),
  "elk.layered.spacing.edgeNodeBetweenLayers": "16",
  "elk.spacing.edgeLabel": "6",
  "elk.spacing.nodeSelfLoop": "26",
};

const OPTIONS = {
  "elk.algorithm": "layered",
  "elk.padding": "[top=0,left=0,bottom=0,right=0]",
  "elk.json.shapeCoords": "ROOT",
  "elk.json.edgeCoords": "ROOT",
};

/** About what half a window shows. */
const NARROW = 620;
/** A larger tree is easier to follow spread out, even if it then has to be panned. */
const MOST_IN_A_COLUMN = 40;
const FRAME_PADDING = 12;

const strategy = (name: string): Options => ({ "elk.layered.nodePlacement.strategy": name });
const USUAL = strategy("NETWORK_SIMPLEX");
const TWO_ABREAST = {
  ...strategy("SIMPLE"),
  "elk.layered.layering.strategy": "COFFMAN_GRAHAM",
  "elk.layered.layering.coffmanGraham.layerBound": "2",
};

/**
 * Network simplex gives the shortest edges, but sets the branches of joins side by side in steps, which takes width.
 * A tree, as a plan nearly is, always runs down, and is narrowest with one branch after another.
 */
export async function layOut(engine: LayoutEngine, shape: Shape, isTree: boolean): Promise<Alternatives> {
  const chain = asChain(shape);
  if (chain) return { down: [inLine(chain, "DOWN")], across: inLine(chain, isTree ? "DOWN" : "RIGHT") };
  const downWith = (options: Options) => () => place(engine, shape, "DOWN", options);
  const inRows = async (): Promise<Layout> => (await engine.inRows([shape]))[0]!;
  const narrower = isTree
    ? [inRows].filter(() => shape.nodes.length <= MOST_IN_A_COLUMN)
    : [strategy("BRANDES_KOEPF"), strategy("SIMPLE"), TWO_ABREAST].map(downWith);
  const down = [await downWith(USUAL)()];
  for (const attempt of narrower) {
    const { width } = down.at(-1)!;
    if (width <= NARROW) break;
    const other = await attempt();
    if (other.width < width) down.push(other);
  }
  return {
    down,
    across: isTree || shape.edges.length === 0 ? down[0]! : await place(engine, shape, "RIGHT"),
  };
}

export async function place(
  engine: LayoutEngine,
  shape: Shape,
  direction: Direction,
  own = USUAL,
): Promise<Layout> {
  const options = { ...SPACING, ...own };
  const placed = await engine.elk({
    id: "root",
    layoutOptions: {
      ...OPTIONS,
      ...options,
      "elk.direction": direction,
      // ELK cannot keep the given order across frames.
      ...(shape.nodes.some(({ frame }) => frame)
        ? { "elk.hierarchyHandling": "INCLUDE_CHILDREN" }
        : { "elk.layered.considerModelOrder.strategy": "NODES_AND_EDGES" }),
    },
    children: framed(shape, options),
    edges: shape.edges.map(({ id, source, target, label, isBack }) => ({
      id,
      // Turned round here, or ELK might break the cycle at another edge.
      sources: [isBack ? target : source],
      targets: [isBack ? source : target],
      // ELK makes no room for a label without text.
      labels: label && [{ text: id, ...label, layoutOptions: { "elk.edgeLabels.inline": "true" } }],
    })),
  });
  const routes = (placed.edges ?? []).map(({ id, sections, labels }, index): [string, Route] => {
    const { startPoint, bendPoints = [], endPoint } = sections![0]!;
    const points = [startPoint, ...bendPoints, endPoint];
    if (shape.edges[index]!.isBack) points.reverse();
    return [id, { points, label: boxOf(labels?.[0] ?? centreOf(boundsOf(points.slice(-2)))) }];
  });
  const boxes = (placed.children ?? []).flatMap((child) => [child, ...(child.children ?? [])]);
  const { width, height } = boxOf(placed);
  return { width, height, boxes: new Map(boxes.map((box) => [box.id, boxOf(box)])), routes: new Map(routes) };
}

function framed({ nodes }: Shape, options: Options): ElkNode[] {
  const outer = new Map<string, ElkNode>();
  for (const { id, width, height, frame } of nodes) {
    if (frame && !outer.has(frame.id)) {
      const sides = `left=${FRAME_PADDING},bottom=${FRAME_PADDING},right=${FRAME_PADDING}`;
      const layoutOptions = {
        ...options,
        "elk.padding": `[top=${frame.header + FRAME_PADDING + 4},${sides}]`,
      };
      outer.set(frame.id, { id: frame.id, layoutOptions, children: [] });
    }
    if (frame) outer.get(frame.id)!.children!.push({ id, width, height });
    else outer.set(id, { id, width, height });
  }
  return [...outer.values()];
}

function boxOf({ x = 0, y = 0, width = 0, height = 0 }: Omit<ElkShape, "id">): Box {
  return { x, y, width, height };
}
