import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

export default defineConfig(
  globalIgnores(["dist", ".cache", ".vscode-test", "src/kernels/generated"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { eqeqeq: "error" } },
  { files: ["scripts/**", "test/**", "*.{mjs,cjs,mts}"], languageOptions: { globals: globals.node } },
  // AssemblyScript's integers have 64 bits.
  { files: ["src/kernels/assembly/**"], rules: { "no-loss-of-precision": "off" } },
  {
    files: ["src/**/*.ts", "webview/**/*.ts"],
    // AssemblyScript has its own types, which its compiler checks.
    ignores: ["src/kernels/assembly/**"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      // With noUncheckedIndexedAccess, `!` is how a loop says that its index is in bounds.
      "@typescript-eslint/no-non-null-assertion": "off",
    },
  },
);
