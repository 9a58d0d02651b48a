// tools/lint installs these two packages, and runs a copy of this file beside them.
import js from "@eslint/js";
import globals from "globals";

export default [js.configs.recommended, { files: ["*.js"], languageOptions: { sourceType: "script", globals: globals.browser } }];
