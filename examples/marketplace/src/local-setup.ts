// Does on a local Gangway what an admin does once in the console: makes an API key and adds a webhook endpoint.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { connect, GANGWAY_URL, isRefusal, reply } from "./gangway";
import { save, state, type Credentials } from "./state";

const DATA_DIR = process.env.GANGWAY_DATA_DIR ?? join(import.meta.dirname, "../../../.gangway");

/** The kept credentials, or new ones if this Gangway does not know those. */
export async function credentials(webhookUrl: string): Promise<Credentials> {
  await waitForGangway();
  if (state.credentials && (await works(state.credentials))) return state.credentials;

  const admin = await signInAsAdmin();
  const { data: made } = await reply(
    admin.POST("/admin/api-keys", {
      body: { name: "Example marketplace", scopes: ["applications:write", "status:read"] },
    }),
  );
  for (const { id, url } of (await reply(admin.GET("/admin/webhooks"))).data) {
    if (url === webhookUrl) await admin.DELETE("/admin/webhooks/{id}", { params: { path: { id } } });
  }
  const { data: endpoint } = await reply(admin.POST("/admin/webhooks", { body: { url: webhookUrl } }));
  state.credentials = { key: made.key!, webhookSecret: endpoint.secret! };
  state.cursor = undefined;
  state.sellers.forEach((seller) => delete seller.onboarding);
  save();
  return state.credentials;
}

async function waitForGangway() {
  for (let tries = 0; !(await fetch(`${GANGWAY_URL}/api/v1/health`).catch(() => undefined))?.ok; tries++) {
    if (tries === 0) console.log(`Waiting for Gangway at ${GANGWAY_URL}. Start it with \`cargo run\`.`);
    await pause(1_000);
  }
}

async function works({ key }: Credentials) {
  try {
    await connect({ Authorization: `Bearer ${key}` }).GET("/host/events");
    return true;
  } catch (error) {
    if (isRefusal(error, "UNAUTHENTICATED")) return false;
    throw error;
  }
}

async function signInAsAdmin() {
  const { email, password } = JSON.parse(readFileSync(join(DATA_DIR, "credentials.json"), "utf8")).admin;
  const { data: tokens } = await reply(connect().POST("/auth/login", { body: { email, password } }));
  const signedIn = { Authorization: `Bearer ${tokens.access_token}` };
  async function elevate() {
    const codes = (await (await fetch(`${GANGWAY_URL}/_local/codes`)).json()) as { data: { admin: string } };
    return reply(connect(signedIn).POST("/auth/platform-token", { body: { code: codes.data.admin } }));
  }
  const { data } = await elevate().catch(async () => {
    console.log("The admin's authenticator code has just been used. Waiting for the next one.");
    await pause(30_000);
    return elevate();
  });
  return connect({ ...signedIn, "X-Platform-Token": `Bearer ${data.platform_token}` });
}
