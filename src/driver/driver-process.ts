/** The entry of the driver process that the editor forks. */
import { createBirpc } from "birpc";
import type { DriverApi, DriverListener } from "../protocol/driver-api";
import { createDriverService } from "./driver-service";
import { takeOverProcess } from "./own-process";
import { startExecutors } from "./start-executors";

takeOverProcess();

const service = createDriverService(startExecutors(Number(process.argv[2] ?? 0)), {
  update: (requestId, update) => void editor.update(requestId, update),
  progress: (requestId, done) => void editor.progress(requestId, done),
});

const editor = createBirpc<DriverListener, DriverApi>(service, {
  post: (message: object) => process.connected && process.send?.(message),
  on: (receive) => process.on("message", receive),
  eventNames: ["update", "progress"],
});

// An orderly exit removes the scratch folders; the default action of a signal would not.
process.on("disconnect", () => process.exit());
process.on("SIGTERM", () => process.exit(143));
// A script's timer can fire after its run has ended. The next run should not pay for that with a new driver.
process.on("uncaughtException", (error) => console.error(error));
