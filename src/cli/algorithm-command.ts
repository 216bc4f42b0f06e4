/** A subcommand for an algorithm. Its flags make an experiment entry, which is checked and run like any other. */
import { basename } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { AlgorithmDescription, EngineDefaults, ParameterDescription } from "../protocol/driver-api";
import { describeInput, ENTRY_KEYS, inputNames, isModelInput } from "../protocol/experiment-format";
import { describeDomain, parseValue, splitList } from "../protocol/parameter-text";
import type { Json, JsonObject } from "../runs/json";
import { ShufflescopeError } from "../runs/problem";
import { suggest } from "../runs/suggestion";
import { checkedReadOptions } from "../sql/sources/file-syntax";
import { addRunFlags, runAndPrint, type RunFlags } from "./run-command";
import { flagOf } from "./terminal";

/** With no `input`, it is for all of them. */
interface ReadFlag {
  readonly input?: string;
  readonly option: string;
  readonly value: string;
}

type Flags = RunFlags & { readonly read?: readonly ReadFlag[]; readonly repeats?: Json };

/** `--memory`, `--lose-executor` and `--backend` set these, as they do for `run`. */
const SET_BY_RUN_FLAGS: readonly string[] = [
  "memoryMb",
  "loseExecutorAfterStage",
  "backend",
] satisfies (keyof EngineDefaults)[];

const PLACEHOLDERS: Readonly<Record<ParameterDescription["kind"], string>> = {
  integer: "<integer>",
  number: "<number>",
  boolean: "[true|false]",
  choice: "<choice>",
  column: "<column>",
  columns: "<column,…>",
  ids: "<id,…>",
  path: "<path>",
  file: "<name|path>",
  text: "<text>",
  mapping: "<name=column,…>",
};

export function addAlgorithmCommand(program: Command, algorithm: AlgorithmDescription): void {
  const { name, title, description, inputForms } = algorithm;
  const parameters = algorithm.parameters.filter(({ name }) => !SET_BY_RUN_FLAGS.includes(name));
  const forms = inputForms.map((form) => form.map((input) => `${flagOf(input)} <path>`).join(" "));
  const required = parameters
    .filter(({ required, when }) => required && !when)
    .map(({ name, kind }) => `${flagOf(name)} ${PLACEHOLDERS[kind]}`);
  const command = program
    .command(name)
    .summary(title)
    .description(`${title}. ${description}`)
    .usage([forms.length > 1 ? `(${forms.join(" | ")})` : forms[0], ...required, "[options]"].join(" "));

  command.optionsGroup("Inputs:");
  for (const input of inputNames(algorithm))
    command.option(`${flagOf(input)} <path>`, describeInput(input), onlyOnce);
  command.option(
    "--read <[input.]option=value>",
    "A read option, such as header=false, for all the data or for one input. Repeatable.",
    addReadFlag,
  );

  command.optionsGroup("Parameters (several values, as in --api rdd,dataframe, give a run each):");
  for (const parameter of parameters) command.addOption(optionFor(parameter));

  command.optionsGroup("Options:");
  command.option("--repeats <count>", ENTRY_KEYS.repeats, (text) => parseValue("integer", text));
  addRunFlags(command).action((flags: Flags) => {
    const inputs = inputsOf(algorithm, command, flags.read ?? []);
    const given = parameters.flatMap(({ name }) => {
      const values = command.getOptionValue(name) as Json[] | undefined;
      return values ? [[name, values] as const] : [];
    });
    const entry = {
      algorithm: name,
      inputs,
      params: Object.fromEntries(
        given.flatMap(([name, values]) => (values.length === 1 ? [[name, values[0]!]] : [])),
      ),
      grid: Object.fromEntries(given.filter(([, values]) => values.length > 1)),
      repeats: flags.repeats ?? 1,
    };
    const subject = basename(Object.values(inputs)[0]?.path ?? "");
    return runAndPrint({ kind: "entry", name: `${name} on ${subject}`, entry }, flags);
  });
}

/** Its value is the list of the values to run with. */
function optionFor(parameter: ParameterDescription): Option {
  const { name, kind, description } = parameter;
  const option = new Option(
    `${flagOf(name)} ${PLACEHOLDERS[kind]}`,
    `${description} ${describeDomain(parameter)}`,
  );
  const isOneValue = ["columns", "ids", "column", "path", "file", "text", "mapping"].includes(kind);
  option.argParser((text, earlier: Json[] | undefined) => {
    const texts = isOneValue ? [text] : splitList(text).map(({ item }) => item);
    return [...(earlier ?? []), ...(texts.length > 0 ? texts : [text]).map((each) => parseValue(kind, each))];
  });
  return kind === "boolean" ? option.preset("true") : option;
}

function onlyOnce(path: string, earlier: string | undefined): string {
  if (earlier === undefined) return path;
  throw new InvalidArgumentError("An input is one path. For several files, give a folder or a quoted glob.");
}

function addReadFlag(text: string, earlier: readonly ReadFlag[] = []): ReadFlag[] {
  const [, input, option, value] = /^(?:(\w+)\.)?(\w+)=(.*)$/s.exec(text) ?? [];
  if (option === undefined || value === undefined)
    throw new InvalidArgumentError("Write it as in header=false, or test.limit=2000.");
  return [...earlier, { input, option, value }];
}

function inputsOf(
  algorithm: AlgorithmDescription,
  command: Command,
  readFlags: readonly ReadFlag[],
): Record<string, JsonObject & { path: string }> {
  const given = inputNames(algorithm).filter((name) => command.getOptionValue(name) !== undefined);
  const data = given.filter((name) => !isModelInput(name));
  for (const { input } of readFlags) {
    if (input !== undefined && !data.includes(input))
      throw new ShufflescopeError(
        `--read names the input "${input}", which is no data that was given. ${suggest(input, data)}`,
      );
  }
  return Object.fromEntries(
    given.map((name) => {
      const own = readFlags.filter(({ input }) => data.includes(name) && (input ?? name) === name);
      const options = checkedReadOptions(own.map(({ option, value }) => [option, value])) as JsonObject;
      return [name, { ...options, path: command.getOptionValue(name) as string }];
    }),
  );
}
