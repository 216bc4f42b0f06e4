/** The session's settings under Spark's names. */
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { sqlError, unsupported } from "../errors";
import { RULE_NAMES } from "../optimizer/optimizer";
import type { Backend } from "../backend";
import { MOST_PARTITIONS, type SqlSettings } from "../settings";

interface Setting {
  readonly field: keyof SqlSettings;
  readonly takes: string;
  readonly parse: (text: string) => SqlSettings[keyof SqlSettings] | undefined;
}

const FLAG = {
  takes: "true or false",
  parse: (text: string) => (/^(?:true|false)$/i.test(text) ? text.toLowerCase() === "true" : undefined),
};

function parseBytes(text: string): number | undefined {
  const [, amount, unit = ""] = /^(-?\d+)([kmgtp]?)b?$/.exec(text.toLowerCase()) ?? [];
  return amount === undefined ? undefined : Number(amount) * 1024 ** " kmgtp".indexOf(unit || " ");
}

/** Spark takes a rule's whole class name. */
function parseRules(text: string): string[] {
  return checkedRules((text.match(/[^,\s]+/g) ?? []).map((name) => name.split(".").at(-1)!));
}

export function checkedRules(names: readonly string[]): string[] {
  const unknown = names.find((name) => !RULE_NAMES.includes(name));
  if (unknown === undefined) return [...names];
  throw new ShufflescopeError(`There is no optimizer rule "${unknown}". ${suggest(unknown, RULE_NAMES)}`);
}

const SETTINGS = new Map<string, Setting>([
  [
    "spark.sql.shuffle.partitions",
    {
      field: "shufflePartitions",
      takes: `a whole number from 1 to ${MOST_PARTITIONS}`,
      parse: (text) =>
        /^0*[1-9]\d*$/.test(text) && Number(text) <= MOST_PARTITIONS ? Number(text) : undefined,
    },
  ],
  [
    "spark.sql.autoBroadcastJoinThreshold",
    { field: "broadcastThreshold", takes: "a size such as 10MB, or -1", parse: parseBytes },
  ],
  [
    "spark.sql.files.maxPartitionBytes",
    { field: "maxPartitionBytes", takes: "a size such as 128MB, or -1", parse: parseBytes },
  ],
  ["spark.sql.join.preferSortMergeJoin", { field: "preferSortMergeJoin", ...FLAG }],
  ["spark.sql.exchange.reuse", { field: "reuseExchanges", ...FLAG }],
  [
    "spark.sql.optimizer.excludedRules",
    { field: "excludedRules", takes: "names of rules", parse: parseRules },
  ],
]);

/** A real Spark has it, and it changes no answer. */
const ADAPTIVE = "spark.sql.adaptive.enabled";

/** What the engine always does. A program may say so, in any of these spellings, and may not ask for anything else. */
const FIXED = new Map<string, readonly string[]>([
  [ADAPTIVE, ["false"]],
  ["spark.sql.ansi.enabled", ["true"]],
  ["spark.sql.caseSensitive", ["false"]],
  ["spark.sql.crossJoin.enabled", ["true"]],
  ["spark.sql.session.timeZone", ["UTC", "Etc/UTC", "GMT", "Z", "+00:00"]],
]);

const KEYS = [...SETTINGS.keys(), ...FIXED.keys()];

/** Without the program's own keys, which may hold anything. */
export function sparkSettings(settings: SqlSettings): Record<string, string> {
  const settable = Array.from(SETTINGS, ([key, { field }]) => [key, String(settings[field])] as const);
  const fixed = Array.from(FIXED, ([key, [value]]) => [key, value!] as const);
  return Object.fromEntries([...settable, ...fixed]);
}

/** `session.conf`. A key that does not start with `spark.` is the program's own, and is only kept. */
export class RuntimeConfig {
  private readonly given = new Map<string, string>();
  private readonly initial: SqlSettings;

  /** @internal */
  constructor(private readonly engine: Pick<Backend, "settings" | "sparkSettings">) {
    this.initial = engine.settings;
  }

  set(key: string, value: string | number | boolean): void {
    if (typeof key !== "string" || (value as unknown) === undefined)
      throw new ShufflescopeError("set() takes a key and its value.");
    const text = String(value).trim();
    const [setting, fixed] = [SETTINGS.get(key), FIXED.get(key)];
    if (setting) {
      const parsed = setting.parse(text);
      if (parsed === undefined)
        throw sqlError("INVALID_CONF_VALUE", `${key} takes ${setting.takes}, and not "${text}".`);
      this.engine.settings = { ...this.engine.settings, [setting.field]: parsed };
    } else if (this.engine.sparkSettings && key.startsWith("spark.") && (!fixed || key === ADAPTIVE)) {
      this.engine.sparkSettings.set(key, text);
    } else if (fixed) {
      if (!fixed.some((spelling) => spelling.toLowerCase() === text.toLowerCase()))
        throw unsupported(`Setting ${key} to anything but ${fixed[0]!}`);
    } else if (key.startsWith("spark.")) {
      throw sqlError("NOT_IN_SHUFFLESCOPE", `The setting ${key} is not supported. ${suggest(key, KEYS)}`);
    }
    this.given.set(key, text);
  }

  /** Without `fallback`, a key that has no value is an error. */
  get(key: string, fallback?: string): string {
    if (typeof key !== "string") throw new ShufflescopeError("get() takes a key.");
    const value = this.getAll()[key];
    if (typeof value === "string") return value;
    if (fallback !== undefined) return fallback;
    throw sqlError("SQL_CONF_NOT_FOUND", `There is no setting ${key}. ${suggest(key, KEYS)}`);
  }

  getAll(): Record<string, string> {
    return { ...sparkSettings(this.engine.settings), ...Object.fromEntries(this.given) };
  }

  /** Goes back to the value that the session started with. */
  unset(key: string): void {
    const field = SETTINGS.get(key)?.field;
    if (field) this.engine.settings = { ...this.engine.settings, [field]: this.initial[field] };
    this.engine.sparkSettings?.delete(key);
    this.given.delete(key);
  }
}
