import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { pdf } from "./support/files";
import { asAdmin, call } from "./support/people";
import { expect, field, fill, follow, heading, inspect, press, test as base } from "./support/test";

const root = resolve(import.meta.dirname, "../../..");
const quickstart = readFileSync(join(root, "docs/integrate/quickstart.md"), "utf8");
const [startCommand, ...apiCommands] = [...quickstart.matchAll(/```sh\n(.*?)```/gs)].map((block) => block[1]!);

const email = "founder@harbour.example";
const ADDRESS = {
  "Street address": "12 Pier Street",
  City: "Portland",
  "State or region": "ME",
  "Postal code": "04101",
};

interface Marketplace {
  /** Gives what it printed. */
  start(): Promise<string>;
  stop(): Promise<void>;
}

const test = base.extend<{ shop: string; marketplace: Marketplace }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  shop: async ({}, use) => {
    const probe = createServer().listen(0, "127.0.0.1");
    await once(probe, "listening");
    const { port } = probe.address() as AddressInfo;
    await once(probe.close(), "close");
    await use(`http://127.0.0.1:${port}`);
  },
  flags: ({ shop }, use) => use({ list: ["--set", `AllowedOrigins=${shop}`] }),
  marketplace: async ({ runner, shop }, use) => {
    const env = {
      ...process.env,
      PORT: new URL(shop).port,
      GANGWAY_URL: runner.url,
      GANGWAY_DATA_DIR: runner.folder,
      MARKETPLACE_STATE: join(runner.folder, "marketplace.json"),
    };
    let stop = async () => {};
    async function start() {
      const child = spawn("bash", ["-c", startCommand!], { cwd: root, env, detached: true });
      const closed = once(child, "close");
      stop = async () => {
        if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, "SIGKILL");
        await closed;
      };
      let printed = "";
      for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (printed += chunk));
      const ready = `marketplace is at ${shop}`;
      await expect.poll(() => printed.includes(ready) || child.exitCode !== null, { timeout: 120_000 }).toBe(true);
      expect(printed).toContain(ready);
      return printed;
    }
    await use({ start, stop: () => stop() });
    await stop();
  },
});

test("the quickstart: a seller of the example marketplace starts selling, is stopped and goes on", async ({
  page,
  request,
  runner,
  shop,
  marketplace,
  visitor,
}) => {
  const printed = await marketplace.start();
  const admin = await asAdmin(request, runner);
  let id = "";
  const decide = (step: string, body: object) => call(request, `/platform/signups/${id}/${step}`, body, admin);
  const says = (text: string) => expect(page.getByRole("status").filter({ hasText: text })).toBeVisible();
  const saved = () => expect(page.getByText("All changes saved")).toBeVisible();
  async function attach(label: string, name: string) {
    await field(page, label).setInputFiles(pdf(name, "Harbour Coffee Roasters LLC", name));
    await expect(page.getByText(name, { exact: true })).toBeVisible();
  }
  async function attest() {
    await follow(page, /Review and submit/);
    await page.getByLabel("I am authorised").check();
  }
  async function withCode(button: string, before?: () => Promise<void>) {
    const mailed = page.waitForResponse(/hosted\/session\/code/);
    await press(page, button);
    await mailed;
    await before?.();
    await fill(page, { Code: await runner.mailedCode(email) });
    await press(page, "Confirm");
  }

  await test.step("the seller is handed over, leaves and comes back", async () => {
    await page.goto(shop);
    await page.getByLabel("Shop name").fill("Harbour <Coffee>");
    await page.getByLabel("Email").fill(email);
    await press(page, "Open my shop");
    await says("Selling is off");
    await follow(page, "Start selling");
    await heading(page, "Your business details");
    await inspect(page, "hosted-start");
    const link = page.url();
    await page.reload();
    await press(page, "Continue");
    await fill(page, { "Country of registration": "United States" });
    await expect(field(page, "Trading name")).toHaveValue("Harbour <Coffee>");
    await press(page, "Leave");
    await says("Your answers are saved");

    // The used link leads to the marketplace, which makes a new one.
    await page.goto(link);
    await press(page, "Continue");
    await expect(field(page, "Country of registration")).toHaveValue("US");
  });

  await test.step("fills the wizard, and submits with the mailed code", async () => {
    await fill(page, {
      "Business type": "Limited liability company",
      "Legal business name": "Harbour Coffee Roasters LLC",
      "Employer Identification Number (EIN)": "12-3456789",
      "Business phone": "(207) 555-0142",
      ...ADDRESS,
    });
    await saved();
    await page.reload();
    await expect(field(page, "Legal business name")).toHaveValue("Harbour Coffee Roasters LLC");
    await inspect(page, "hosted-wizard");

    await follow(page, "Continue");
    await press(page, "Add a person");
    await fill(page, { "Full legal name": "Sam D’Test", "Ownership (%)": "100" });
    await page.getByLabel("Manages the business").check();
    await fill(page, { "Date of birth": "1990-01-01", ...ADDRESS, "SSN or ITIN": "321-54-9876" });
    await attach("Government ID", "licence.pdf");
    await page.getByLabel("I agree, for myself").check();

    await follow(page, "Continue");
    await fill(page, {
      "Account holder": "Harbour Coffee Roasters LLC",
      "Routing number": "012345672",
      "Account number": "000123456789",
    });
    await page.locator('[id="bank.proof"]').setInputFiles(pdf("letter.pdf", "Bank letter"));
    await expect(page.getByText("letter.pdf", { exact: true })).toBeVisible();

    await follow(page, "Continue");
    await fill(page, {
      Website: "harbour.example",
      "What you sell": "Coffee beans",
      "Expected monthly sales (USD)": "42,000",
      "Average sale (USD)": "18.50",
    });
    await page.getByRole("combobox", { name: "Merchant category" }).fill("5462");
    await page.getByRole("option", { name: /5462/ }).first().click();

    await follow(page, "Continue");
    await attach("Business registration", "articles.pdf");
    await attest();
    await withCode("Submit for review", async () => {
      await fill(page, { Code: "12345" });
      await press(page, "Confirm");
      await expect(field(page, "Code")).toHaveAccessibleDescription(/latest mail/);
      await inspect(page, "hosted-code");
    });
    await says("in review");
  });

  await test.step("selling switches on", async () => {
    const sellerId = await page.locator("code").innerText();
    id = (await call(request, `/platform/signups?q=${sellerId}`, undefined, admin))[0].id;
    await decide("kyc_review", { verified: true });
    await runner.settle();
    await decide("screening", { sanctions: "clear", pep: "clear", risk_score: 10 });
    await decide("approve", {});
    await says("Selling is on");
  });

  await test.step("a later request about the payout account opens with a new link and a code", async () => {
    await decide("request_info", { items: [{ field: "bank.proof", reason: "The letter is out of date." }] });
    await follow(page, "Answer now");
    await press(page, "Continue");
    await says("Your payout account is hidden");
    await expect(field(page, "Account holder")).toHaveValue("");
    await inspect(page, "hosted-withheld");
    await withCode("Email me a code");
    await expect(field(page, "Account holder")).toHaveValue("Harbour Coffee Roasters LLC");
    await page.locator('[id="bank.proof"]').setInputFiles(pdf("statement.pdf", "Statement"));
    await expect(page.getByText("statement.pdf", { exact: true })).toBeVisible();
    await attest();
    await press(page, "Submit for review");
    await says("Payouts are on");
  });

  await test.step("selling switches off at a suspension", async () => {
    await decide("suspend", { reason: "Chargebacks" });
    await says("Selling is off");
  });

  await test.step("the marketplace catches up on what it missed", async () => {
    await page.goto("about:blank");
    await marketplace.stop();
    await decide("reinstate", { reason: "Resolved" });
    await runner.settle();
    await marketplace.start();
    await page.goto(shop);
    await says("Selling is on");
  });

  await test.step("the quickstart's calls work, and their link expires", async () => {
    const script = ["set -eo pipefail", printed.match(/export GANGWAY_URL.*/)![0], ...apiCommands].join("\n");
    const { stdout } = await promisify(execFile)("bash", ["-c", script], { env: { ...process.env, NO_PROXY: "*" } });
    for (const line of [
      /business\.type/,
      /^seller-42: draft$/m,
      /^seller-\w+ sells: true$/m,
      /^application.approved seller-/m,
    ]) {
      expect(stdout).toMatch(line);
    }

    const [link, other] = [stdout.match(/^http.*\/start\/[^?]*/m)![0], await visitor()];
    await other.goto(`${link}?lang=ar`);
    await press(other, "متابعة");
    await expect(other.locator('[id="business.legal_name"]')).toHaveValue("Quay Bikes LLC");
    await inspect(other, "hosted-wizard-arabic");
    await runner.advance(2 * 3600);
    await other.locator('[id="business.dba"]').fill("Quay");
    await expect(other.getByRole("dialog")).toContainText("انتهت مهلة");
    await inspect(other, "hosted-timed-out");
    await page.goto(link);
    await heading(page, "This link has ended");
    await inspect(page, "hosted-ended");
  });
});
