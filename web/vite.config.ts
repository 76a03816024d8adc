import react from "@vitejs/plugin-react";
import type { Plugin } from "vite";
import { defineConfig } from "vitest/config";

const runner = process.env.GANGWAY_URL ?? "http://127.0.0.1:3000";

/** Gives the console's paths their own page in `npm run dev`, as the runner and CloudFront do. */
const consolePage: Plugin = {
  name: "console-page",
  configureServer(server) {
    server.middlewares.use((request, _response, next) => {
      if (/^\/team(-login)?([/?]|$)/.test(request.url ?? "")) request.url = "/team.html";
      next();
    });
  },
};

export default defineConfig({
  plugins: [react(), consolePage],
  build: {
    // An inlined asset would need a looser Content-Security-Policy.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // For the test of the size budget.
    manifest: true,
    rolldownOptions: { input: ["index.html", "team.html"] },
  },
  server: { proxy: { "/api": runner, "/_local": runner } },
  test: { include: ["tests/unit/**/*.test.ts"] },
});
