import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type BrowserContext, type Page } from "@playwright/test";
import { startRunner, type Runner, type StaffRole } from "./runner";

export { expect };

interface Fixtures {
  /** Further flags for the runner. */
  flags: { list: string[] };
  runner: Runner;
  /** Opens a browser of its own, for another person. */
  visitor: () => Promise<Page>;
  /** The same, signed in to the console and at its list of all cases. */
  staff: (role?: StaffRole) => Promise<Page>;
}

/** Collects what no page may do: throw, break the Content-Security-Policy, or call on another host. */
function watch(context: BrowserContext) {
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(error.error().stack ?? error.error().message));
  context.on("console", (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  context.on("request", (request) => {
    if (!/^(blob:|data:|https?:\/\/127\.0\.0\.1:)/.test(request.url())) faults.push(`Asked for ${request.url()}`);
  });
  return faults;
}

export const test = base.extend<Fixtures>({
  flags: [{ list: [] }, { option: true }],
  runner: async ({ flags }, use, info) => {
    const runner = await startRunner(flags.list);
    await use(runner);
    await runner.stop();
    if (info.status !== info.expectedStatus) await info.attach("runner.log", { body: runner.log().slice(-4_000) });
  },
  baseURL: ({ runner }, use) => use(runner.url),
  context: async ({ context }, use) => {
    const faults = watch(context);
    await use(context);
    expect(faults).toEqual([]);
  },
  visitor: async ({ browser, baseURL }, use) => {
    const opened: [BrowserContext, string[]][] = [];
    await use(async () => {
      const context = await browser.newContext({ baseURL });
      opened.push([context, watch(context)]);
      return context.newPage();
    });
    for (const [context] of opened) await context.close();
    expect(opened.flatMap(([, faults]) => faults)).toEqual([]);
  },
  staff: ({ visitor, runner }, use) =>
    use(async (role = "admin") => {
      const page = await visitor();
      await page.goto("/team-login");
      await signIn(page, runner.credentials[role]);
      await page.getByLabel("Authenticator code").fill(await runner.code(role));
      await press(page, "Verify");
      await heading(page, "Merchants waiting");
      await follow(page.getByRole("navigation", { name: "Menu" }), "Merchants");
      return page;
    }),
});

type Scope = Pick<Page, "getByRole" | "getByLabel">;

export const press = (scope: Scope, name: string | RegExp) => scope.getByRole("button", { name, exact: true }).click();
export const follow = (scope: Scope, name: string | RegExp) => scope.getByRole("link", { name, exact: true }).click();
export const heading = (page: Page, name: string | RegExp) =>
  expect(page.getByRole("heading", { level: 1, name })).toBeVisible();

export const field = (scope: Scope, label: string) =>
  scope.getByLabel(new RegExp(`^${label.replace(/[()?]/g, "\\$&")}( \\(optional\\))?$`));

/** Types or chooses each value in the field with that label. */
export async function fill(scope: Scope, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) {
    const input = field(scope, label);
    if ((await input.evaluate((element) => element.tagName)) === "SELECT") await input.selectOption({ label: value });
    else await input.fill(value);
  }
}

/** Opens a dialog by its button, fills it and sends it with its last button. */
export async function inDialog(page: Page, opener: string | RegExp, values: Record<string, string> = {}) {
  await press(page, opener);
  await fill(page.getByRole("dialog"), values);
  await confirm(page);
}

export async function confirm(page: Page) {
  await page.getByRole("dialog").locator("[type=submit]").click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

export async function signIn(page: Page, { email, password }: { email: string; password: string }) {
  await fill(page, { Email: email, Password: password });
  await press(page, "Sign in");
}

/** Checks the page as it stands: axe finds nothing serious, and it fits 360 px. `SCREENSHOTS` names a folder for pictures. */
export async function inspect(page: Page, name: string) {
  await expect(page.locator(".skeleton")).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect
    .soft(
      serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`),
      `axe on ${name}`,
    )
    .toEqual([]);

  const folder = process.env.SCREENSHOTS;
  const wide = page.viewportSize()!;
  if (folder) await page.evaluate(() => scrollTo(0, 0));
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true });
  await page.setViewportSize({ width: 360, height: 740 });
  expect
    .soft(await page.evaluate(() => document.documentElement.scrollWidth), `width of ${name}`)
    .toBeLessThanOrEqual(360);
  if (folder) await page.screenshot({ path: `${folder}/${name}.narrow.png`, fullPage: true });
  await page.setViewportSize(wide);
}
