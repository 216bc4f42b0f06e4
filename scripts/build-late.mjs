/**
 * An esbuild plugin that leaves packages out of a bundle, with no change to the sources that import them. Each export
 * becomes a getter, which loads `NAME.js` from beside the bundle when it is first read.
 */
export function loadLate(packages) {
  return {
    name: "load-late",
    setup({ onResolve, onLoad }) {
      const namespace = "late";
      onResolve({ filter: new RegExp(`^(${packages.join("|")})$`) }, ({ path }) => ({ path, namespace }));
      onResolve({ filter: /^\.\//, namespace }, ({ path }) => ({ path, external: true }));
      onLoad({ filter: /./, namespace }, async ({ path }) => ({
        contents: `
          let loaded;
          const load = () => (loaded ??= require("./${path}.js"));
          for (const name of ${JSON.stringify(Object.keys(await import(path)))})
            Object.defineProperty(exports, name, { enumerable: true, get: () => load()[name] });`,
      }));
    },
  };
}
