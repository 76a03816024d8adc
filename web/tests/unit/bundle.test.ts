import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";

type Manifest = Record<string, { file: string; imports?: string[]; dynamicImports?: string[] }>;

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url));
const manifest: Manifest = JSON.parse(read("dist/.vite/manifest.json").toString());

function reach(keys: string[], follow: (key: string) => string[]) {
  const found = new Set(keys);
  for (const key of found) follow(key).forEach((next) => found.add(next));
  return [...found];
}

const eager = (key: string) => manifest[key]!.imports ?? [];
const everything = reach(["index.html"], (key) => [...eager(key), ...(manifest[key]!.dynamicImports ?? [])]);
const code = (key: string) => read(`dist/${manifest[key]!.file}`);

// A mail link or a sign-in can open any of these first, so each is counted with all that it needs.
test.each(["index.html", ...manifest["index.html"]!.dynamicImports!])(
  "%s loads at most 150 KB of gzipped JavaScript",
  (page) => {
    const scripts = reach(["index.html", page], eager);
    const bytes = scripts.reduce((sum, key) => sum + gzipSync(code(key)).length, 0);
    expect(bytes).toBeLessThanOrEqual(150_000);
  },
);

test("nothing that an applicant can load knows a staff route", () => {
  expect(everything.filter((key) => /["'`]\/(platform|admin)\//.test(code(key).toString()))).toEqual([]);
});
