/** Named time zones, from the rules that the JavaScript runtime carries. */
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

/** As `parseTimestamp`, but the time may also be followed by a region. */
export function parseZonedTimestamp(text: string): bigint | undefined {
  const parsed = parseWallClock(text);
  if (!parsed?.zone) return parsed?.clock;
  const zone = timeZoneOf(parsed.zone);
  return zone && fromWallClock(parsed.clock, zone);
}
