import { createHmac } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { PASSWORD, signUp } from "./support/people";
import { confirm, expect, field, fill, follow, heading, inDialog, inspect, press, signIn, test } from "./support/test";

/** What an authenticator app would show (RFC 6238). */
function authenticatorCode(secret: string, now: string) {
  const bits = [...secret]
    .map((letter) => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"))
    .join("");
  const key = Buffer.from(bits.match(/.{8}/g)!.map((byte) => parseInt(byte, 2)));
  const step = Buffer.alloc(8);
  step.writeUInt32BE(Math.floor(Date.parse(now) / 30_000), 4);
  const tag = createHmac("sha1", key).update(step).digest();
  return String((tag.readUInt32BE(tag[19]! & 15) & 0x7fffffff) % 1_000_000).padStart(6, "0");
}

test.describe("with the sample cases", () => {
  test.use({ flags: { list: ["--demo"] } });

  test("the queue has every status, keeps its filters in the address and exports them", async ({ staff }) => {
    const page = await staff();
    await expect(field(page, "Status").getByRole("option", { name: /\([1-9]\d*\)/ })).toHaveCount(12);
    await inspect(page, "queue");

    await fill(page, { Origin: "Wizard" });
    await expect(page).toHaveURL(/origin=wizard/);
    await page.reload();
    await expect(field(page, "Origin")).toHaveValue("wizard");
    const saving = page.waitForEvent("download");
    await press(page, "Export CSV");
    const rows = (await readFile(await (await saving).path(), "utf8")).trim().split("\n").slice(1);
    expect(rows.filter((row) => !row.includes("wizard"))).toEqual([]);
    await expect(page.locator("tbody tr")).toHaveCount(rows.length);

    await page.locator("tbody").getByRole("link").first().click();
    await inDialog(page, "Assign");
    await expect(page.getByText("assigned to Local Admin")).toBeVisible();
    await follow(page.getByRole("main"), "Merchants");
    await expect(field(page, "Origin")).toHaveValue("wizard");

    await fill(page, { Search: "no such business" });
    await expect(page.getByText("No case matches")).toBeVisible();
    await inspect(page, "queue-empty");
    await follow(page, "Pipeline");
    await inspect(page, "pipeline");
    await follow(page, "Contract");
    await expect(field(page, "Status")).toHaveValue("contract");
  });
});

test("invited staff set up an authenticator, and are asked again when the day's code runs out", async ({
  page,
  runner,
  staff,
}) => {
  const admin = await staff();
  await follow(admin, "Users");
  await follow(admin, "Staff invites");
  await inDialog(admin, "Invite staff", { Email: "new@platform.example" });
  await inspect(admin, "staff-invites");

  await page.goto(await runner.mailedLink("new@platform.example", "/invite/"));
  await fill(page, { Password: PASSWORD });
  await press(page, "Accept invite");
  await press(page, "Show my QR code");
  const secret = await page.getByRole("group", { name: "Or type this key" }).locator("code").innerText();
  await inspect(page, "enrol");
  await fill(page, { "Code from the app": authenticatorCode(secret, (await runner.advance(30)).now) });
  await press(page, "Confirm");
  const [recovery] = (await page.getByRole("group", { name: "Recovery codes" }).locator("code").innerText()).split(
    "\n",
  );
  await inspect(page, "recovery-codes");
  await press(page, "I have saved them");
  await inspect(page, "security");

  await page.goto("/team/users");
  await heading(page, "You do not have access");
  // The menu's count must have loaded, or it would be what asks for the code.
  await page.waitForLoadState("networkidle");
  await runner.advance(13 * 3600);
  await follow(page, "Pipeline");
  await fill(page.getByRole("dialog"), {
    "Authenticator code": authenticatorCode(secret, (await runner.advance(30)).now),
  });
  await confirm(page);
  await expect(page.getByText("No open cases")).toBeVisible();

  await press(page, "Sign out");
  await heading(page, "Team login");
  await inspect(page, "team-login");
  await signIn(page, { email: "new@platform.example", password: PASSWORD });
  await fill(page, { "Authenticator code": recovery! });
  await inspect(page, "team-login-code");
  await press(page, "Verify");
  await heading(page, "Merchants");
});

test("an admin onboards a client, follows webhook deliveries and manages API keys", async ({
  request,
  runner,
  staff,
}) => {
  const received: string[] = [];
  const host = createServer((incoming, reply) => {
    received.push(String(incoming.headers["webhook-id"]));
    reply.end();
  });
  await once(host.listen(0, "127.0.0.1").unref(), "listening");
  const url = `http://127.0.0.1:${(host.address() as AddressInfo).port}/events`;

  const page = await staff();
  await follow(page, "Webhooks");
  await press(page, "Add endpoint");
  await fill(page, { URL: url });
  await page.getByLabel("Applications").check();
  await press(page, "Save");
  await expect(page.getByRole("group", { name: "Signing secret" })).toContainText("whsec_");
  await inspect(page, "webhook-secret");
  await press(page, "Close");
  await inspect(page, "webhooks");
  await signUp(request);
  await runner.settle();
  await follow(page, url);
  await expect(page.getByRole("row").filter({ hasText: "application.submitted" })).toContainText("HTTP 200");
  await inDialog(page, "Resend");
  await expect.poll(() => received).toEqual([received[0], received[0]]);
  await inDialog(page, "Send test");
  await expect(page.getByRole("row").filter({ hasText: "webhook.test" })).toContainText("HTTP 200");
  await page.getByText("application.submitted", { exact: true }).click();
  await inspect(page, "deliveries");

  await follow(page, "API keys");
  await press(page, "New key");
  await fill(page, { Name: "Billing" });
  await page.getByLabel("Read statuses and events").check();
  await press(page, "Create key");
  await expect(page.getByRole("group", { name: "API key", exact: true })).toBeVisible();
  await press(page, "Close");
  await inDialog(page, "Revoke");
  await expect(page.getByRole("row", { name: /Billing/ })).toContainText("Revoked");
  await inspect(page, "api-keys");

  await follow(page, "Organizations");
  await follow(page, "Onboard a client");
  await fill(page, {
    "Name in English": "Pho Corner",
    Country: "Vietnam",
    Email: "owner@pho.example",
    Plan: "growth_v1",
    "Activation code": "ACT-2041",
  });
  await inspect(page, "admin-onboarding");
  await press(page, "Onboard client");
  await expect(page.getByRole("group", { name: "Activation code" })).toContainText("ACT-2041");
  await inspect(page, "admin-onboarded");
  await follow(page, "Open the organization");
  await follow(page, "Headquarter");
  await expect(field(page, "Name in English")).toHaveValue("Headquarter");
  await inspect(page, "console-organization");
  host.close();
});
