import { afterEach, expect, test, vi } from "vitest";
import { send } from "../../src/api/transport";
import { returnPath } from "../../src/session/returnPath";

afterEach(() => void vi.unstubAllGlobals());

const ORIGIN = "https://shop.example";

test("a POST keeps its idempotency key until the server has answered it", async () => {
  const replies = [undefined, new Response("", { status: 503 }), new Response("{}"), new Response("{}")];
  const keys: (string | null)[] = [];
  vi.stubGlobal("fetch", async (request: Request) => {
    keys.push(request.headers.get("Idempotency-Key"));
    return replies.shift() ?? Promise.reject(new TypeError("Failed to fetch"));
  });
  const post = () => send(new Request(`${ORIGIN}/api/v1/signup`, { method: "POST", body: "{}" }));
  await expect(post()).rejects.toMatchObject({ code: "NETWORK" });
  await expect(post()).rejects.toMatchObject({ code: "UNAVAILABLE" });
  await post();
  await post();
  expect(new Set(keys.slice(0, 3)).size).toBe(1);
  expect(keys[3]).not.toBe(keys[0]);
});

test("sign-in returns to a page of this site, with its query", () => {
  expect(returnPath("?next=%2Fteam%2Fmerchants%3Fstatus%3Dall", ORIGIN)).toBe("/team/merchants?status=all");
});

test.each([
  "https://other.example/x",
  "//other.example/x",
  "/\\other.example",
  "/.//other.example",
  "javascript:alert(1)",
  "",
])("sign-in does not return to %j", (next) =>
  expect(returnPath(`?${new URLSearchParams({ next })}`, ORIGIN)).toBeUndefined(),
);
