/** The entry of the driver process that the editor forks. */
import { createBirpc } from "birpc";
import type { DriverApi, DriverListener } from "../protocol/driver-api";
import { createDriverService } from "./driver-service";
import { startExecutors } from "./start-executors";

const service = createDriverService(startExecutors(Number(process.argv[2] ?? 0)), {
  update: (requestId, update) => void editor.update(requestId, update),
});

const editor = createBirpc<DriverListener, DriverApi>(service, {
  post: (message: object) => process.connected && process.send?.(message),
  on: (receive) => process.on("message", receive),
  eventNames: ["update"],
});

// An orderly exit removes the scratch folders; the default action of a signal would not.
process.on("disconnect", () => process.exit());
process.on("SIGTERM", () => process.exit(143));
