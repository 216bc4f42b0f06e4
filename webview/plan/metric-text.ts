import { formatBytes, formatDuration, formatNumber } from "../../src/runs/format";
import type { PlanMetric } from "../../src/runs/query";

const FORMATS = { count: formatNumber, bytes: formatBytes, ms: formatDuration };

export function formatMetric({ unit, value }: PlanMetric): string {
  return FORMATS[unit](value);
}
