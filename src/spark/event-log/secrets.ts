/** Masks secrets in whatever is taken from a log: by the name that they go by, by their form, and by their value. */

export const MASK = "*********(redacted)";

const WORDS =
  "secret|passw(?:or)?d|passphrase|pwd|token|credential|authorization|cookie|signature|connection[._-]?string|" +
  "(?:access|account|api|private|license|encryption|subscription|shared|master)[._-]?key|[._-](?:sas|pass)(?![a-z])";
const SECRET_KEY = new RegExp(`${WORDS}|[._-](?:key|auth|pw|user\\.info)$`, "i");
/** Code such as `tokens = lines.flatMap(split)` is masked where it stands, but is no value to look for elsewhere. */
const PROSE = /^(?:spark\.job\.description|callSite\.)/;
const NAME = `(?:${WORDS}|[._-]key(?![\\w.-])|(?<=[?&])(?:sig|key)(?==))[\\w.-]{0,120}`;
/** Its quotes may be escaped, and a description that was cut short may lack the last. */
const QUOTED = `\\\\?"[^"\\n]*"|'[^'\\n]*'|\\{[^}\\n]*\\}|["'][^\\s"']+`;
const ASSIGNS = `(?:\\\\?["']\\]?)?(?: {0,40}==? ?| -> |(?<=["'])(?: ?: ?| (?=["'])))`;

/** In each, the first group stays and the second is the secret. Bounded repeats keep them linear in a long text. */
const FORMS = [
  /(-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----)([^-]+)/g,
  /(:\/\/[^\s/:@]{0,200}:)(?!\d+[/;?,])([^\s"']{1,300})(?=@)/g,
  /(jdbc:oracle:\w+:[^\s/@]{1,200}\/)([^\s@]{1,300})(?=@)/g,
  /(\b(?:Bearer|Basic) )((?=[a-z]*[A-Z\d])[\w.~+/=-]{8,})/g,
  /(https?:\/\/)([\w-]{20,300})(?=@)/g,
  // password=x, "token": "x", 'pwd' 'x', secret -> x. A column such as token#12 is no name of this kind.
  new RegExp(`(${NAME}${ASSIGNS})(${QUOTED}|[^\\s"']+?(?=[&;]\\w+=|[,;)\\]]*(?:[\\s"']|$)))`, "gi"),
  // A notebook may describe a job by the code of its cell.
  new RegExp(`((?:option|config|set|put)\\w{0,10}\\(["'][\\w.-]{0,120}?${NAME}["'], ?)(${QUOTED})`, "gi"),
  new RegExp(`((?:^|\\s)--?[\\w.-]{0,60}?(?:${WORDS})[\\w.-]{0,60} +)(${QUOTED}|[^\\s-]\\S*)`, "gi"),
  /((?:password|secret|token|api[_-]?key|identified by)(?:: | (?=['"])))("[^"\n]*"|'[^'\n]*'|[^\s"']+)/gi,
  /((?:password|secret)\w{0,30}(?:#\d+L? = |,(?=[^\s,()]+\))))([^)\n]+)/gi,
  /()\b((?:AKIA|ASIA)[A-Z\d]{16}|eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*|gh[pousr]_\w{30,}|dapi[a-f\d]{32})/g,
];

/** A shorter value, or a plain word, would mask innocent text wherever it occurs. */
const isDistinctive = (value: string): boolean =>
  value.length >= 6 && !/^(?:[a-z]{1,9}|[\d.]{1,8}|\d+[a-z]{1,3})$/.test(value) && !value.includes(MASK);
const isSwitch = (value: string): boolean => /^(?:true|false|)$/i.test(value);

export class Secrets {
  private values: string[] = [];
  /** Each job repeats the session's properties. */
  private readonly learned = new Map<string, string>();

  /** Remembers the secrets among these properties, so that they are masked wherever else they turn up. */
  learn(properties: Readonly<Record<string, unknown>>): void {
    for (const [key, value] of Object.entries(properties)) {
      if (typeof value !== "string" || this.learned.get(key) === value || PROSE.test(key)) continue;
      this.learned.set(key, value);
      if (SECRET_KEY.test(key)) this.remember(value);
      for (const form of FORMS) for (const found of value.matchAll(form)) this.remember(found[2]!);
    }
  }

  remember(secret: string): void {
    const value = secret.replace(/^(["'])(.*)\1$/, "$2");
    if (!isDistinctive(value) || this.values.includes(value)) return;
    // The longest first, since one may hold another.
    this.values = [...this.values, value].sort((a, b) => b.length - a.length);
  }

  mask(text: string): string {
    const parts = this.values.reduce((rest, value) => rest.replaceAll(value, MASK), text);
    return FORMS.reduce(
      (rest, form) =>
        rest.replace(form, (all, kept: string, secret: string) =>
          isSwitch(secret) || MASK.startsWith(secret) ? all : kept + MASK,
        ),
      parts,
    );
  }

  maskProperties(properties: Readonly<Record<string, unknown>>, byKey: boolean): Record<string, string> {
    return Object.fromEntries(
      Object.entries(properties)
        .map(([key, value]) => [key, String(value)] as const)
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([key, value]) => [
          this.mask(key),
          byKey && SECRET_KEY.test(key) && !isSwitch(value) ? MASK : this.mask(value),
        ]),
    );
  }
}
