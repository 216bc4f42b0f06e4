/** Packages that most starts do not need. Each is a bundle of its own in dist/late, which is loaded on first use. */

/** Each export becomes a getter, so the sources that import a package need no change. One that is read at the top level loads it at once. */
export function loadLate(packages) {
  return {
    name: "load-late",
    setup({ onResolve, onLoad }) {
      const namespace = "late";
      onResolve({ filter: new RegExp(`^(${packages.join("|")})$`) }, ({ path }) => ({ path, namespace }));
      onResolve({ filter: /^\.\//, namespace }, ({ path }) => ({ path, external: true }));
      onLoad({ filter: /./, namespace }, async ({ path }) => {
        const { default: commonJs, ...named } = await import(path);
        const names = Object.keys({ ...commonJs, ...named }).filter((name) =>
          /^(?!__esModule|default$)\w+$/.test(name),
        );
        return {
          contents: `
            let loaded;
            const load = () => (loaded ??= require("./${bundleOf(path)}.js"));
            for (const name of ${JSON.stringify(names)})
              Object.defineProperty(exports, name, { enumerable: true, get: () => load()[name] });`,
        };
      });
    },
  };
}

export const lateEntries = (packages) => packages.map((name) => ({ in: name, out: bundleOf(name) }));

const bundleOf = (name) => `late/${name.split("/").at(-1)}`;
