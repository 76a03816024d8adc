import { readFileSync } from "node:fs";
import { pdf } from "./support/files";
import { call, PASSWORD, provisioned, SIGNUP } from "./support/people";
import { expect, field, fill, follow, heading, inspect, press, signIn, test } from "./support/test";

const file = (path: string) => readFileSync(new URL(`../../../${path}`, import.meta.url));

test("on a phone, an applicant is led on from their mail and to the cause of each refusal", async ({
  page,
  runner,
}) => {
  const email = "founder@shop.example";
  await page.setViewportSize({ width: 390, height: 740 });
  await page.goto("/register");
  await fill(page, { Email: email, Password: PASSWORD });
  await press(page, "Create account");
  await press(page, "Send it again");
  await expect(page.getByText("Sent. It can take a minute")).toBeVisible();
  await inspect(page, "check-email");
  await page.goto(await runner.mailedLink(email, "/verify-email/"));
  await fill(page, { Password: PASSWORD });
  await press(page, "Confirm email");
  await heading(page, "Tell us about your business");

  await fill(page, { "Country of registration": "Germany" });
  await fill(page, { "Business type": "Limited liability company", "Legal business name": "W".repeat(150) });
  await fill(page, { "VAT number": "DE123456788", "Street address": "Postfach 12", City: "Bonn" });
  await expect(field(page, "Street address")).toHaveAccessibleDescription(/not a P\.O\. box/);
  await expect(field(page, "City")).toHaveAttribute("autocomplete", "section-business address-level2");

  await page.goto("/onboarding/owners");
  await press(page, "Add a person");
  await field(page, "Government ID").setInputFiles({
    ...pdf("front.png"),
    buffer: file("docs/images/wizard.png"),
  });
  const back = field(page, "Back of the ID card");
  await back.setInputFiles({ ...pdf("back.pdf"), buffer: file("tests/api/inputs/pdfs/locked-aes-256.pdf") });
  await expect(back).toHaveAccessibleDescription(/needs a password/);
  await back.setInputFiles(pdf("back.pdf", "The back"));
  await expect(page.locator("img.thumbnail")).toHaveCount(2);
  await inspect(page, "wizard-id-card");

  await follow(page, "Continue");
  await follow(page, "Continue");
  await page.getByRole("combobox", { name: "Merchant category" }).fill("مطعم");
  await page.getByRole("option", { name: "5812" }).click();
  await follow(page, "Continue");
  await follow(page, "Continue");
  await expect(page.getByText("looks like a sample")).toBeVisible();
  await press(page, "Submit for review");
  const first = page.getByRole("link", { name: "Registration number" });
  await expect(first).toBeFocused();
  await expect(first).toBeInViewport();
  await inspect(page, "wizard-refused");
  await page.getByLabel("Language").selectOption("ar");
  await inspect(page, "wizard-refused-arabic");
});

test.describe("west of Greenwich", () => {
  test.use({ timezoneId: "America/Los_Angeles" });

  test("a home page asks where to be paid, a list steps back from its end, and a day stays that day", async ({
    page,
    request,
    runner,
  }) => {
    const long = "W".repeat(150);
    const { id, invite } = await provisioned(request, runner, { company_name: long, requested_modules: ["pay"] });
    await call(request, `${invite.replace("invite", "invites")}/accept`, { password: PASSWORD });
    await page.goto("/dashboard");
    await signIn(page, { email: SIGNUP.contact_email, password: PASSWORD });
    await expect(page.getByText("You can sell, but payouts are on hold")).toBeVisible();
    await inspect(page, "dashboard-payouts");
    await press(page, "Email me a link");
    await expect(page.getByText("Sent.")).toBeVisible();
    await page.goto(await runner.mailedLink(SIGNUP.contact_email, "/reset-password/"));
    await fill(page, { "New password": PASSWORD });
    await press(page, "Set password");
    await expect(page.getByText("Your password is changed")).toBeVisible();
    await page.goto("/dashboard");
    await signIn(page, { email: SIGNUP.contact_email, password: PASSWORD });
    await follow(page, "Add a bank account");
    await inspect(page, "settings-long-name");

    await page.goto("/merchants?page=2");
    await expect(page.getByRole("link", { name: "Headquarter" })).toBeVisible();
    await inspect(page, "branches");

    await page.context().clearCookies();
    await page.goto(`/team/merchants/${id}`);
    await signIn(page, runner.credentials.admin);
    await page.getByLabel("Authenticator code").fill(await runner.code("admin"));
    await press(page, "Verify");
    await expect(page.getByText("Jan 5, 2026").first()).toBeVisible();
    await inspect(page, "case-long-name");
  });
});
