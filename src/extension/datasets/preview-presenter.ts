import type { DatasetReference } from "../../protocol/datasets";
import { PAGE_ROWS, type PreviewState } from "../../protocol/preview-messages";
import { toProblem } from "../../runs/problem";
import type { DriverClient } from "../driver/driver-client";
import { relativePath, relativeProblem } from "../model/relative-paths";
import type { ReadOverrides } from "./read-overrides";

type Update = (change: Partial<PreviewState>) => boolean;

/** Asks the driver for what a preview shows. An answer to a question that a later one has replaced is dropped. */
export class PreviewPresenter {
  state: PreviewState;
  private readings = 0;
  private wantedOffset = 0;

  constructor(
    { path, options }: DatasetReference,
    private readonly workspace: string,
    private readonly driver: Pick<DriverClient, "describe" | "page" | "profile">,
    private readonly overrides: Pick<ReadOverrides, "set">,
    private readonly post: (state: PreviewState) => void,
  ) {
    this.state = { path, title: relativePath(path, workspace), options, isBusy: true };
  }

  /** Options are remembered once the data has opened with them. */
  read(options = this.state.options): Promise<void> {
    this.readings++;
    return this.attempt(async (update) => {
      const { path } = this.state;
      update({ options, isBusy: true });
      const reading = await this.driver.describe({ path, options }).catch((error: unknown) => {
        update({ reading: undefined, page: undefined, profiles: undefined });
        throw error;
      });
      const data = { path, options: reading.overrides };
      const warnings = reading.warnings.map((warning) => relativeProblem(warning, this.workspace));
      const isSame = JSON.stringify({ ...reading, warnings }) === JSON.stringify(this.state.reading);
      const emptied = isSame ? {} : { page: undefined, profiles: undefined };
      if (
        !update({ reading: { ...reading, warnings }, options: data.options, problem: undefined, ...emptied })
      )
        return;
      if (!isSame) this.wantedOffset = 0;
      await this.overrides.set(data);
      await this.turnTo(this.wantedOffset);
      // An edit can change the values and leave all else the same.
      if (this.state.profiles) update({ profiles: await this.driver.profile(data) });
      update({ isBusy: false });
    });
  }

  /** Only on request, as it takes a pass over all the data. */
  profile(): Promise<void> {
    return this.attempt(async (update) => {
      const { path, options } = this.state;
      update({ isBusy: true });
      update({ profiles: await this.driver.profile({ path, options }), isBusy: false });
    });
  }

  turnTo(offset: number): Promise<void> {
    this.wantedOffset = offset;
    return this.attempt(async (update) => {
      const { path, options } = this.state;
      const rows = await this.driver.page({ path, options }, offset, PAGE_ROWS);
      if (offset === this.wantedOffset) update({ page: { offset, rows } });
    });
  }

  /** `update` does nothing, and says so, once the data is being read anew. */
  private async attempt(work: (update: Update) => Promise<void>): Promise<void> {
    const { readings } = this;
    const update: Update = (change) => {
      if (readings === this.readings) this.post((this.state = { ...this.state, ...change }));
      return readings === this.readings;
    };
    await work(update).catch((error: unknown) =>
      update({ problem: relativeProblem(toProblem(error), this.workspace), isBusy: false }),
    );
  }
}
