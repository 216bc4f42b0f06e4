/** A driver that misbehaves on request: the name of the entry says how. */
import { createBirpc } from "birpc";

const done = (cancelled) => ({ ok: true, value: { cancelled, experiments: [] } });
let onCancel;
let growth = 1;

const editor = createBirpc(
  {
    inspect: ({ path: file }) => ({ ok: false, problem: { message: "No such file.", place: { file } } }),
    growth: () => growth,
    cancel: () => onCancel?.(),
    async run({ requestId, source }) {
      const cancelled = new Promise((resolve) => (onCancel = resolve));
      await editor.update(requestId, { pid: process.pid, threads: process.argv[2] });
      switch (source.name) {
        case "wait for cancel":
          return cancelled.then(() => done(true));
        case "grow":
          growth = 5;
          return done(false);
        case "loop":
          for (;;);
        case "crash":
          process.stderr.write("last words\n", () => process.exit(3));
          return cancelled;
        default:
          return done(false);
      }
    },
  },
  { post: (message) => process.send(message), on: (receive) => process.on("message", receive), timeout: -1 },
);
