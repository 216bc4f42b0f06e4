import { afterAll, beforeAll } from "vitest";
import { Context } from "../../../src/rdd/context";
import { ConnectBackend } from "../../../src/spark/connect/connect-backend";
import { Session } from "../../../src/sql/api/session";
import { pool } from "../../support/engine";

/** A session that lasts as long as the calling suite. `setup()` gives the statements that it starts with. */
export function sharedSession(setup, options = {}) {
  const context = new Context(pool, { partitions: 3, ...options }, () => undefined);
  const { backend: address } = options;
  const onSpark = () => new ConnectBackend(context, { address, recordsPlans: false });
  const session = new Session(context, {}, address && onSpark);
  beforeAll(async () => {
    for (const sql of await setup()) session.sql(sql);
  });
  afterAll(() => session.stop());
  return session;
}
