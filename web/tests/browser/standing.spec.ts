import type { Page } from "@playwright/test";
import { csv } from "./support/files";
import { call, newAccount, PASSWORD, provisioned, SIGNUP } from "./support/people";
import { confirm, expect, field, fill, follow, heading, inDialog, inspect, press, signIn, test } from "./support/test";

/** Inspects the page in English and in Arabic. */
async function inspectBothWays(page: Page, name: string) {
  const picker = page.getByRole("combobox").filter({ hasText: "العربية" });
  await picker.selectOption("ar");
  await expect(page.locator("html")).toHaveAttribute("dir", "rtl");
  await inspect(page, `${name}-ar`);
  await picker.selectOption("en");
  await inspect(page, name);
}

test("an owner sees each hold, and staff accept the change that caused one", async ({
  page,
  request,
  runner,
  staff,
}) => {
  const { id, invite } = await provisioned(request, runner);
  await call(request, `${invite.replace("invite", "invites")}/accept`, { password: PASSWORD });
  await page.goto("/merchants");
  await signIn(page, { email: SIGNUP.contact_email, password: PASSWORD });
  await follow(page, "Headquarter");
  await follow(page, "Tax and e-invoice");
  await fill(page, { "Tax or registration number": "4030123456" });
  await press(page, "Save changes");
  await expect(page.getByRole("button", { name: "Save changes" })).toBeEnabled();

  await follow(page, "Dashboard");
  const holds = page.getByRole("status").filter({ hasText: "You can sell, but payouts are on hold" });
  await expect(holds).toContainText("documents are not verified");
  await expect(holds).toContainText("checking a change of legal details");
  await expect(holds.getByRole("link", { name: "Send the documents" })).toHaveAttribute("href", "/onboarding/kyc");
  await inspectBothWays(page, "holds");
  await inDialog(page, "Add your name", { "Full name": "Testari" });
  await expect(page.getByText("Tell us your name")).toBeHidden();

  await runner.settle();
  const desk = await staff("staff");
  await desk.goto("/team/alerts");
  await expect(desk.getByRole("row", { name: /Sanabel Bakery/ })).toContainText("Change of identity");
  await desk.goto(`/team/merchants/${id}`);
  await expect(desk.getByRole("row", { name: /Tax code/ })).toContainText(/Changed.*1010123456.*4030123456/);
  await inspect(desk, "identity-change");
  await inDialog(desk, "Accept the new identity", { Reason: "Seen in the register." });
  await expect(desk.getByText("Its identity has changed")).toBeHidden();
  await expect(desk.getByText("Its documents are not verified")).toBeVisible();

  await page.reload();
  await expect(holds).toContainText("documents are not verified");
  await expect(holds).not.toContainText("checking a change");
});

test("the owner of a self-made organization applies for it from its dashboard", async ({ page, runner }) => {
  const email = "maker@shop.example";
  await newAccount(page, runner, email, "consumer");
  const { access_token } = await call(page.request, "/auth/login", { email, password: PASSWORD });
  const organization = { name: { en: "Red Earth" }, slug: "red-earth" };
  await call(page.request, "/organizations/onboard", { organization }, { Authorization: `Bearer ${access_token}` });

  await page.goto("/dashboard");
  await heading(page, "Red Earth");
  await expect(page.getByText("Selling and payouts are on hold")).toBeVisible();
  await inspect(page, "not-reviewed");
  await press(page, "Apply for this business");
  await expect(page).toHaveURL(/\/onboarding/);
  await page.goto("/dashboard");
  await expect(page.getByRole("link", { name: "Continue the application" })).toBeVisible();
  await follow(page, "Settings");
  await page.getByText("Show the answers").click();
  await expect(page.getByRole("group").getByText("Vietnam", { exact: true })).toBeVisible();
});

test("an owner whose name is confirmed on a list learns only of a review", async ({ page, request, runner, staff }) => {
  const { id, invite } = await provisioned(request, runner);
  await call(request, `${invite.replace("invite", "invites")}/accept`, { password: PASSWORD, name: "Teodor Varnak" });
  const admin = await staff();
  await follow(admin, "Screening lists");
  await press(admin, "Upload a list");
  await field(admin, "List file").setInputFiles(csv("blocklist.csv", "name", "Teodor Varnak"));
  await confirm(admin);
  await runner.settle();
  await page.goto("/dashboard");
  await signIn(page, { email: SIGNUP.contact_email, password: PASSWORD });
  await expect(page.getByRole("status").filter({ hasText: "payouts are on hold" })).toContainText("is reviewing");

  await admin.goto(`/team/merchants/${id}`);
  await follow(admin, "Review the hits");
  await press(admin, "Confirm hit");
  await expect(admin.getByRole("dialog")).toContainText("The business stops selling");
  await fill(admin, { Reason: "The same person." });
  await confirm(admin);
  await expect(admin.getByText("A sanctions hit is confirmed")).toBeVisible();
  await page.reload();
  await heading(page, "Your business is under review");
  await expect(page.locator("body")).not.toContainText(/sanction|screening|blocklist/i);
  await inspectBothWays(page, "under-review");
});
