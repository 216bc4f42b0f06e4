import type { Environment } from "../../runs/events";
import type { Secrets } from "./secrets";

const HEADINGS = Object.entries({
  "JVM Information": "Runtime",
  "Spark Properties": "Spark properties",
  "Hadoop Properties": "Hadoop properties",
  "System Properties": "System properties",
  "Metrics Properties": "Metrics properties",
  "Classpath Entries": "Classpath",
});

/** Every secret in it is learned before anything is masked. */
export function environmentOf(
  event: Readonly<Record<string, unknown>>,
  version: string | undefined,
  secrets: Secrets,
): Environment {
  const sections = HEADINGS.flatMap(([key, heading]) => {
    const properties = { ...(event[key] as Record<string, unknown> | undefined) };
    if (heading === "Runtime" && version) properties["Spark Version"] = version;
    // The keys of the classpath are paths, which name no secret.
    if (heading !== "Classpath") secrets.learn(properties);
    return Object.keys(properties).length > 0 ? [[heading, properties] as const] : [];
  });
  return Object.fromEntries(
    sections.map(([heading, all]) => [heading, secrets.maskProperties(all, heading !== "Classpath")]),
  );
}
