import { expect, test, vi } from "vitest";
import { runCli } from "../../support/cli";
import { tempFolder } from "../../support/temp-folder";

test.each(["Pacific/Kiritimati", "America/Los_Angeles"])(
  "dates and times are the same on a host in %s",
  async (zone) => {
    const folder = tempFolder({ "days.csv": "day,at\n2025-03-09,2025-03-09 02:30:00\n" });
    const query =
      "SELECT day, typeof(day), at, unix_date(day), unix_seconds(at), date(at) FROM csv.`days.csv`";
    vi.stubEnv("TZ", zone);
    const finished = runCli(folder, "sql", query, "--json", "--threads", "1");
    vi.unstubAllEnvs();
    const [days, seconds] = [Date.UTC(2025, 2, 9) / 86_400_000, Date.UTC(2025, 2, 9, 2, 30) / 1000];
    expect(JSON.parse((await finished).stdout).rows).toEqual([
      ["2025-03-09", "date", "2025-03-09 02:30:00", days, seconds, "2025-03-09"],
    ]);
  },
);
