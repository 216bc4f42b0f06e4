/** Packages that most starts do not need. Each is a bundle of its own in dist/late, which is loaded on first use. */
import { isBuiltin } from "node:module";

/** Each export becomes a getter, so the sources that import a package need no change. One that is read at the top level loads it at once. */
export function loadLate(packages) {
  return {
    name: "load-late",
    setup({ onResolve, onLoad }) {
      const namespace = "late";
      onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: true }));
      onResolve({ filter: new RegExp(`^(${packages.join("|")})$`) }, ({ path }) => ({ path, namespace }));
      onLoad({ filter: /./, namespace }, async ({ path }) => {
        const { default: commonJs, ...named } = await import(path);
        const names = Object.keys({ ...commonJs, ...named }).filter((name) =>
          /^(?!__esModule|default$)\w+$/.test(name),
        );
        return {
          contents: `
            let loaded;
            const load = () => (loaded ??= require("${isBuiltin(path) ? path : `./${bundleOf(path)}.js`}"));
            for (const name of ${JSON.stringify(names)})
              Object.defineProperty(exports, name, { enumerable: true, get: () => load()[name] });`,
        };
      });
    },
  };
}

export const lateEntries = (packages) =>
  packages.filter((name) => !isBuiltin(name)).map((name) => ({ in: name, out: bundleOf(name) }));

const bundleOf = (name) => `late/${name.split("/").at(-1)}`;
