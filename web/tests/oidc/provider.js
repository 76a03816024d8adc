// Runs the `oidc-provider` package on loopback for tests/api/account/openid.rs. It signs people in through the provider's
// own pages, prints the tokens that it issued as one line of JSON, and serves until its input is closed.
//
// Without an argument, only the clients are configured. With `--full`, accounts have addresses, and an API has tokens.

import { once } from "node:events";
import { createServer } from "node:http";
import process from "node:process";
import { URL, URLSearchParams } from "node:url";
import Provider from "oidc-provider";

const API = "https://api.platform.example";
const CALLBACK = "https://app.platform.example/callback";
const SECRET = "a made-up secret";
const full = process.argv.includes("--full");

const server = createServer().listen(0, "127.0.0.1");
await once(server, "listening");
const issuer = `http://127.0.0.1:${server.address().port}`;

const clients = ["gangway", "another-app"].map((client_id) => ({
  client_id,
  client_secret: SECRET,
  redirect_uris: [CALLBACK],
  ...(full && { grant_types: ["authorization_code", "client_credentials"] }),
}));
const additions = {
  claims: { email: ["email", "email_verified"] },
  findAccount: (/** @type {unknown} */ _, /** @type {string} */ sub) => ({
    accountId: sub,
    claims: () => ({ sub, email: `${sub}@mail.example`, email_verified: true }),
  }),
  features: {
    clientCredentials: { enabled: true },
    resourceIndicators: { getResourceServerInfo: () => ({ scope: "api", accessTokenFormat: "jwt" }) },
  },
};
server.on("request", new Provider(issuer, { clients, ...(full && additions) }).callback());

/** @type {(client: string, grant: Record<string, string>) => Promise<object>} */
async function tokens(client, grant) {
  const headers = { authorization: `Basic ${globalThis.btoa(`${client}:${encodeURIComponent(SECRET)}`)}` };
  const body = new URLSearchParams(grant);
  const reply = await globalThis.fetch(`${issuer}/token`, { method: "POST", headers, body });
  if (!reply.ok) throw new Error(await reply.text());
  return reply.json();
}

/** @type {(client: string, login: string, more?: Record<string, string>) => Promise<object>} */
async function signIn(client, login, more = {}) {
  const asked = { client_id: client, response_type: "code", redirect_uri: CALLBACK, scope: "openid email api" };
  const cookies = new Map();
  let url = new URL(`/auth?${new URLSearchParams({ ...asked, ...more })}`, issuer);
  let form;
  while (url.origin === issuer) {
    const headers = { cookie: [...cookies.values()].join("; ") };
    const reply = await globalThis.fetch(url, {
      method: form ? "POST" : "GET",
      body: form,
      headers,
      redirect: "manual",
    });
    for (const cookie of reply.headers.getSetCookie()) cookies.set(cookie.split("=")[0], cookie.split(";")[0]);
    const page = await reply.text();
    const prompt = /name="prompt" value="(\w+)"/.exec(page)?.[1];
    if (!prompt && !reply.headers.has("location")) throw new Error(page);
    form = prompt && new URLSearchParams({ prompt, login, password: "any" });
    url = new URL(reply.headers.get("location") ?? url, issuer);
  }
  const code = url.searchParams.get("code") ?? "";
  return tokens(client, { grant_type: "authorization_code", code, redirect_uri: CALLBACK, ...more });
}

const issued = {
  issuer,
  shop: await signIn("gangway", "shop"),
  stranger: await signIn("gangway", "stranger"),
  elsewhere: await signIn("another-app", "shop"),
  ...(full && {
    api: await signIn("gangway", "shop", { resource: API }),
    program: await tokens("gangway", { grant_type: "client_credentials", resource: API, scope: "api" }),
  }),
};
process.stdout.write(`${JSON.stringify(issued)}\n`);
process.stdin.resume().on("end", () => process.exit());
