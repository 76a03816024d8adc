import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { Page } from "@playwright/test";
import Provider from "oidc-provider";
import { call, PASSWORD } from "./support/people";
import { test as base, expect, heading, inDialog, inspect, press, signIn } from "./support/test";

const SECRET = "a made-up secret: with + and %";

/** The `oidc-provider` package on loopback. Its own pages take any address as the login. */
const test = base.extend<{ server: Server; provider: void }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  server: async ({}, use) => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    await use(server);
    server.close().closeAllConnections();
  },
  flags: ({ server }, use) => {
    const set = [`OidcIssuer=${urlOf(server)}`, "OidcClientId=gangway", "OidcName=Harbour ID", "PasswordSignIn=false"];
    const secret = `oidc=${JSON.stringify({ client_secret: SECRET })}`;
    return use({ list: [...set.flatMap((it) => ["--set", it]), "--secret", secret] });
  },
  provider: [
    async ({ server, runner }, use) => {
      const provider = new Provider(urlOf(server), {
        clients: [{ client_id: "gangway", client_secret: SECRET, redirect_uris: [`${runner.url}/login/sso`] }],
        pkce: { required: () => true },
        claims: { email: ["email", "email_verified"], profile: ["name"] },
        findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, email: sub, email_verified: true }) }),
      });
      // Its pages would fetch a font from another host.
      provider.use(async (context, next) => {
        await next();
        if (typeof context.body === "string") context.body = context.body.replace(/@import url\(.*?\);/, "");
      });
      server.on("request", provider.callback());
      await use();
    },
    { auto: true },
  ],
});

const urlOf = (server: Server) => `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

async function throughProvider(page: Page, email: string) {
  await press(page, "Continue with Harbour ID");
  await page.locator("[name=login]").fill(email);
  await page.locator("[name=password]").fill("any");
  await press(page, "Sign-in");
  await press(page, "Continue");
}

test("an applicant and an admin sign in through the provider, and see no password", async ({
  page,
  runner,
  visitor,
}) => {
  await page.goto("/login?next=%2Fonboarding");
  await expect(page.getByRole("button", { name: "Continue with Harbour ID" })).toBeVisible();
  await expect(page.getByLabel("Password")).toHaveCount(0);
  await inspect(page, "sso-login");
  await press(page, "Continue with Harbour ID");
  await page.getByRole("link", { name: "Cancel" }).click();
  await heading(page, "You are not signed in");

  await page.goto("/register");
  await throughProvider(page, "shop@mail.example");
  await expect(page).toHaveURL(/\/onboarding/);

  const admin = await visitor();
  await admin.goto("/team/merchants");
  await throughProvider(admin, runner.credentials.admin.email);
  await admin.getByLabel("Authenticator code").fill(await runner.code("admin"));
  await press(admin, "Verify");
  await heading(admin, "Merchants");
});

base("someone who mistyped their address mends it from the page that waits for the mail", async ({ page, runner }) => {
  const [typo, email] = ["shop@mial.example", "shop@mail.example"];
  await call(page.request, "/auth/register", { email: typo, password: PASSWORD, requested_role: "merchant" });
  await page.goto("/login");
  await signIn(page, { email: typo, password: PASSWORD });
  await inDialog(page, "Change email", { "New email": email, Password: PASSWORD });
  await expect(page.getByText(email)).toBeVisible();
  await inspect(page, "change-email");
  await page.goto(await runner.mailedLink(email, "/verify-email/"));
  await press(page, "Confirm email");
  await expect(page).toHaveURL(/\/onboarding/);
});
