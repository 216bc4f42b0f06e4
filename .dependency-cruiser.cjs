/** The rows of docs/architecture.md, top first. A folder imports only from rows below its own. */
const rows = [
  ["src/extension", "webview", "src/cli"],
  ["src/driver"],
  ["src/experiments"],
  ["src/algorithms"],
  ["src/spark"],
  ["src/sql"],
  ["src/rdd"],
  ["src/formats"],
  ["src/kernels"],
  ["src/columnar"],
  ["src/protocol"],
  ["src/runs"],
];
const within = (folders) => `^(${folders.join("|")})/`;

const layering = rows.flatMap((row, index) =>
  row.map((folder) => ({
    name: `${folder} imports only from below`,
    from: { path: within([folder]) },
    to: { path: within(rows.slice(0, index + 1).flat()), pathNot: within([folder]) },
  })),
);

const others = [
  { name: "no cycles", from: {}, to: { circular: true } },
  {
    name: "the editor never computes",
    from: { path: within(["src/extension", "webview"]) },
    to: {
      path: within(["src/algorithms", "src/spark", "src/sql", "src/rdd", "src/kernels"]),
      reachable: true,
    },
  },
  {
    name: "only the extension imports vscode",
    from: { pathNot: within(["src/extension"]) },
    to: { path: "^vscode$|@types/vscode/" },
  },
  {
    name: "one module wraps the UI toolkit",
    from: { pathNot: "^webview/toolkit\\.ts$" },
    to: { path: "@vscode/webview-ui-toolkit" },
  },
  {
    name: "no Node in the webview or in runs",
    from: { path: within(["webview", "src/runs"]) },
    to: { dependencyTypes: ["core"] },
  },
];

module.exports = {
  forbidden: [...layering, ...others].map((rule) => ({ severity: "error", ...rule })),
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
