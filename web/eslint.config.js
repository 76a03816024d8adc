import js from "@eslint/js";
import hooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "test-results"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["src/**"],
    extends: [hooks.configs.flat.recommended],
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "JSXAttribute[name.name='dangerouslySetInnerHTML']", message: "Users' text stays text." },
        { selector: "MemberExpression[property.name=/^(inner|outer)HTML$/]", message: "Users' text stays text." },
      ],
    },
  },
  {
    files: ["src/**"],
    ignores: ["src/console/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ group: ["**/console/**"], message: "Staff code stays out of the applicant bundle." }] },
      ],
    },
  },
);
