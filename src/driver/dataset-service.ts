import { OpenDataset } from "../experiments/data-files/open-dataset";
import { RecentReadings } from "../experiments/data-files/recent-readings";
import type { DatasetReference } from "../protocol/datasets";
import type { DriverApi } from "../protocol/driver-api";
import type { ExecutorPool } from "../rdd/executor/pool";
import { reply } from "./reply";

const MOST_OPEN_DATASETS = 16;

/** Looks at data for the editor. A dataset stays open, so that its next page does not survey it again. */
export function createDatasetService(pool: ExecutorPool): Pick<DriverApi, "describe" | "page" | "profile"> {
  const recent = new RecentReadings<OpenDataset>(MOST_OPEN_DATASETS, (dataset) => dataset.close());
  const open = (reference: DatasetReference): Promise<OpenDataset> =>
    recent.of(reference, () => OpenDataset.open(pool, reference));
  return {
    describe: (reference) => reply(open(reference).then(({ reading }) => reading)),
    page: (reference, offset, count) => reply(open(reference).then((dataset) => dataset.page(offset, count))),
    profile: (reference) => reply(open(reference).then((dataset) => dataset.profile())),
  };
}
