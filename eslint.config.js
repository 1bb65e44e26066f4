import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "server/", ".tools/", "test-results/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-shadow": "error" } },
  {
    files: ["web/static/*.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.browser, ...globals.worker, Go: "readonly" } },
  },
  {
    // Tests run in Node, and hand functions to the page.
    ignores: ["web/static/"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
