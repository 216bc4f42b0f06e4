/** Named time zones, from the rules that the JavaScript runtime carries. */
import { ShufflescopeError } from "../runs/problem";
import {
  daysOf,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  parseOffset,
  parseWallClock,
  splitTimestamp,
} from "./calendar";

/** The seconds that the zone's clocks are ahead of UTC at an instant. */
export type TimeZone = (instant: bigint) => number;

/** Java reads these as fixed offsets or as other regions than the runtime does. */
const SHORT_IDS: Readonly<Record<string, string>> = { EST: "-05:00", MST: "-07:00", HST: "-10:00" };
const LAST_DAY = daysOf(200_000, 1, 1)!;
const regions = new Map<string, TimeZone>();

/** Takes an offset such as `+05:30` or a region such as `Europe/Paris`. Undefined if it is neither. */
export function timeZoneOf(name: string): TimeZone | undefined {
  const offset =
    name === "" ? undefined : parseOffset(Object.hasOwn(SHORT_IDS, name) ? SHORT_IDS[name]! : name);
  if (offset !== undefined) return () => offset;
  const zone = regions.get(name) ?? region(name);
  if (zone) regions.set(name, zone);
  return zone;
}

const ABBREVIATED: Readonly<Record<string, string>> = {
  "UTC GMT": "UTC",
  "EST EDT": "America/New_York",
  "CST CDT": "America/Chicago",
  "MST MDT": "America/Denver",
  "PST PDT": "America/Los_Angeles",
  "CET CEST": "Europe/Paris",
};

/** In a pattern's `z`, Java takes an abbreviation for a region, whose clocks then decide whether it is summer. */
export function regionOfName(name: string): string {
  if (!/^[A-Z]{2,4}T$|^UTC$/.test(name)) return name;
  const found = Object.entries(ABBREVIATED).find(([names]) => names.split(" ").includes(name));
  if (found) return found[1];
  throw new ShufflescopeError(
    `[NOT_IN_SHUFFLESCOPE] The zone name ${name} is not supported. Replace it with an offset or a region.`,
  );
}

function region(timeZone: string): TimeZone | undefined {
  // The runtime ignores letter case and Java does not.
  if (!/^[A-Z]/.test(timeZone)) return undefined;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  return (instant) => {
    const { days, micros } = splitTimestamp(instant);
    const millis = Math.max(-LAST_DAY, Math.min(days, LAST_DAY)) * 86_400_000 + Math.floor(micros / 1000);
    const text = format.format(millis);
    return parseOffset(text.slice(text.indexOf("GMT")).replace("−", "-"))!;
  };
}

/** What the zone's clocks show at an instant. */
export function toWallClock(instant: bigint, zone: TimeZone): bigint {
  return instant + BigInt(zone(instant)) * MICROS_PER_SECOND;
}

/** A time that the clocks skip or show twice is read with the offset before the change, as Java reads it. */
export function fromWallClock(clock: bigint, zone: TimeZone): bigint {
  const [before, after] = [clock - MICROS_PER_DAY, clock + MICROS_PER_DAY].map(
    (near) => clock - BigInt(zone(near)) * MICROS_PER_SECOND,
  ) as [bigint, bigint];
  const isRight = (instant: bigint): boolean => toWallClock(instant, zone) === clock;
  return before === after || isRight(before) || !isRight(after) ? before : after;
}

const TIME_ALONE = /^\s*(?:T(?=\d)|(?=\d\d?:))/;

/** As `parseTimestamp`, but the time may also be followed by a region. As in Spark, a time with no date is today's. */
export function parseZonedTimestamp(text: string): bigint | undefined {
  const today = (): string => new Date().toISOString().slice(0, "yyyy-MM-ddT".length);
  const parsed = parseWallClock(text) ?? parseWallClock(text.replace(TIME_ALONE, today));
  if (!parsed?.zone) return parsed?.clock;
  const zone = timeZoneOf(parsed.zone);
  return zone && fromWallClock(parsed.clock, zone);
}
