/** A manifest cannot ask the driver, so package.json lists a command for each algorithm of the catalogue. */
const PREFIX = "shufflescope.algorithm.";

export interface Manifest {
  readonly contributes: { readonly commands: readonly { readonly command: string }[] };
}

export function algorithmsOf({ contributes }: Manifest): string[] {
  return contributes.commands.flatMap(({ command }) =>
    command.startsWith(PREFIX) ? [command.slice(PREFIX.length)] : [],
  );
}
