import { pdf } from "./support/files";
import { PASSWORD } from "./support/people";
import { confirm, expect, field, fill, follow, heading, inDialog, inspect, press, test } from "./support/test";

test("a public signup is reviewed and provisioned, and its owner finishes the setup", async ({
  page,
  runner,
  staff,
}) => {
  await test.step("the visitor applies", async () => {
    await page.goto("/");
    await expect(page.getByRole("link", { name: "Gangway team login" })).toBeVisible();
    await inspect(page, "landing");
    await follow(page, "Send the short form");
    await fill(page, {
      "Company name": "Sanabel Bakery",
      "Legal name in Arabic": "Sanabel",
      "Registration number": "1010",
      "VAT number": "300123456700103",
      Email: "owner@sanabel.example",
      "Mobile number": "٠٥٠٠٠٠٠٠٠١",
    });
    await page.getByLabel("Retail").check();
    await page.getByLabel("Payments").check();
    await press(page, "Send application");
    await expect(field(page, "Legal name in Arabic")).toHaveAccessibleDescription(/Arabic/);
    await expect(field(page, "Legal name in Arabic")).toBeFocused();
    await expect(field(page, "Registration number")).toHaveAccessibleDescription(/10 digits/);
    await inspect(page, "signup");
    await fill(page, { "Legal name in Arabic": "مخبز السنابل", "Registration number": "1010123456" });
    await press(page, "Send application");
    await heading(page, "Thank you");
    await inspect(page, "signup-thanks");
  });

  const desk = await staff();
  await test.step("staff take it through each stage", async () => {
    await follow(desk, "Sanabel Bakery");
    await expect(desk.getByText("+966500000001").first()).toBeVisible();
    await press(desk, "Review KYC");
    await desk.getByLabel("Verified", { exact: true }).check();
    await confirm(desk);

    await press(desk, "Record screening");
    for (const choice of await desk.getByLabel("Clear", { exact: true }).all()) await choice.check();
    await fill(desk, { "Risk score": "12" });
    await inspect(desk, "case-screening-step");
    await confirm(desk);

    await press(desk, "Record contract");
    await field(desk, "Signed contract").setInputFiles(pdf("contract.pdf", "Merchant agreement"));
    await fill(desk, { "Signed on": "2026-01-05" });
    await confirm(desk);
    await inDialog(desk, "Assign fees", { Tier: "tier_1", Fee: "card_percent", Amount: "1.75" });

    await press(desk, "Provision");
    await fill(desk, { "Name in English": "Olaya", "Name in Arabic": "العليا", Code: "RUH-01", City: "Riyadh" });
    await inspect(desk, "case-provision");
    await press(desk.getByRole("dialog"), "Provision");
    await expect(desk.getByRole("group", { name: "Invite link" })).toContainText("/invite/");
    await press(desk, "Close");
  });

  await test.step("the owner accepts the invite and works through the checklist", async () => {
    await page.goto(await runner.mailedLink("owner@sanabel.example", "/invite/"));
    await heading(page, "Join Sanabel Bakery");
    await inspect(page, "invite");
    await fill(page, { Password: PASSWORD });
    await press(page, "Accept invite");
    await expect(page.getByText("1 of 4 done").first()).toBeVisible();
    await expect(page.getByText("Account approved")).toBeVisible();
    await inspect(page, "dashboard");

    await follow(page, "Start: Verify your business");
    await field(page, "Business registration").setInputFiles({
      ...pdf("cr.pdf"),
      buffer: Buffer.from("<html>not a PDF</html>"),
    });
    await press(page, "Send for review");
    await expect(field(page, "Business registration")).toHaveAccessibleDescription(/must be a PDF/);
    await field(page, "Business registration").setInputFiles(pdf("سجل تجاري.pdf", "Commercial register"));
    await expect(page.getByText("سجل تجاري.pdf", { exact: true })).toBeVisible();
    await inspect(page, "setup-kyc");
    await press(page, "Send for review");
    await expect(page.getByText("In review")).toBeVisible();

    await follow(page, "Start: Company profile");
    await fill(page, { "Financial year starts in": "April" });
    await inspect(page, "setup-company");
    await press(page, "Save changes");

    await follow(page, "Start: Chart of accounts");
    await page.getByLabel("Saudi retail").check();
    await inspect(page, "setup-accounts");
    await press(page, "Create accounts");
    await expect(page.getByText("3 of 4 done").first()).toBeVisible();
  });

  await test.step("staff verify the documents, and the checklist goes away", async () => {
    await follow(desk.getByRole("navigation", { name: "Menu" }), "Merchants");
    await fill(desk, { Status: "Documents to verify" });
    await follow(desk, "Sanabel Bakery");
    await expect(desk.getByRole("img", { name: "Business registration, page 1" })).toBeVisible();
    await press(desk, "Verify documents");
    await desk.getByLabel("Verified", { exact: true }).check();
    await confirm(desk);

    await expect(page.getByText("Setup is complete")).toBeVisible();
    await page.reload();
    await expect(page.getByText("Account approved")).toBeVisible();
    await inspect(page, "dashboard-finished");
    await expect(page.getByText("Finish setting up")).toBeHidden();
    await page.goto("/onboarding/coa");
    await expect(page.getByRole("cell", { name: "Revenue", exact: true }).first()).toBeVisible();
    await inspect(page, "setup-chart");
  });
});
