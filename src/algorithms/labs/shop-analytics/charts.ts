import type { Chart, Point } from "../../../runs/answers/chart";
import { formatNumber } from "../../../runs/format";

const MOST_BARS = 50;

export function hourChart(hours: readonly { hour: number; events: bigint | number }[]): Chart {
  const eventsAt = new Map(hours.map(({ hour, events }) => [hour, Number(events)]));
  const points = Array.from({ length: 24 }, (_, hour): Point => [hour, eventsAt.get(hour) ?? 0]);
  return {
    kind: "lines",
    title: "Events by hour",
    caption: "All the events in each hour of the day, in UTC.",
    x: { label: "Hour", whole: true, range: [0, 23] },
    y: { label: "Events", whole: true },
    series: [{ name: "Events", points }],
  };
}

export function brandChart(brands: readonly { brand: string; meanPrice: number }[], least: number): Chart {
  return {
    kind: "bars",
    title: `Brands with a mean purchase price above ${formatNumber(least)}`,
    measure: "Mean price",
    bars: brands
      .filter(({ meanPrice }) => Number.isFinite(meanPrice))
      .slice(0, MOST_BARS)
      .map(({ brand, meanPrice }) => ({ label: brand, value: meanPrice })),
  };
}
