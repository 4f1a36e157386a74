import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["bench/**/*.js"], languageOptions: { globals: globals.nodeBuiltin } },
];
