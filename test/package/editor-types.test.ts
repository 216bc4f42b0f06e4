import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { build, inProject } from "../../scripts/project.mjs";
import { listVsix } from "../../scripts/vsix.mjs";
import { TypeDeclarations } from "../../src/extension/scripts/type-declarations";
import { tempFolder } from "../support/temp-folder";

const MISUSE = `import { experiment } from "shufflescope";
experiment("misuse", (session) => session.parallelize([1]).map((n) => n.toUpperCase()).count());
`;

const SCRIPTS = ["tour.ts", "labs.ts"];

beforeAll(() => build());

/** A folder with the tour, a misuse, and the declarations as the VSIX would add them. */
async function workspaceWithTypes() {
  const [extension, workspace] = [tempFolder(), tempFolder()];
  const shipped = await listVsix();
  for (const file of shipped.filter((file) => file.endsWith(".d.ts")))
    cpSync(inProject(file), join(extension, file));
  await new TypeDeclarations(join(extension, "dist/types"), "1.0.0").install(workspace);
  for (const script of SCRIPTS) cpSync(inProject("media/sample", script), join(workspace, script));
  writeFileSync(join(workspace, "misuse.ts"), MISUSE);
  return workspace;
}

test.each([
  ["NodeNext", "NodeNext"],
  ["ESNext", "Bundler"],
])(
  "with no other package, strict TypeScript (%s) accepts the tour and rejects a misuse",
  async (module, resolution) => {
    const workspace = await workspaceWithTypes();
    const roots = [...SCRIPTS, "misuse.ts"].map((name) => join(workspace, name));
    const program = ts.createProgram(roots, {
      strict: true,
      types: [],
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind[module],
      moduleResolution: ts.ModuleResolutionKind[resolution],
    });
    const errors = ts
      .getPreEmitDiagnostics(program)
      .map(
        ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
      );
    expect(errors).toEqual([
      expect.stringMatching(/misuse\.ts: Property 'toUpperCase' does not exist on type 'number'/),
    ]);
  },
);
