import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { newAccount, signUp } from "./support/people";
import { confirm, expect, field, fill, follow, heading, inDialog, inspect, press, test } from "./support/test";

test("an admin plugs in a check, and staff see what needs a look at the top of the case", async ({ staff }) => {
  let status = 503;
  const registry = createServer((_, reply) =>
    reply.writeHead(status).end(JSON.stringify({ result: "fail", reason: "Struck off in <b>May</b>." })),
  ).listen(0, "127.0.0.1");
  await once(registry, "listening");
  try {
    const page = await staff();
    await follow(page, "Checks");
    await press(page, "Add check");
    await fill(page, { Code: "company_registry", URL: "registry" });
    await press(page, "Save");
    await expect(field(page, "URL")).toHaveAccessibleDescription(/whole URL/);
    await fill(page, { URL: `http://127.0.0.1:${(registry.address() as AddressInfo).port}/` });
    await press(page, "Save");
    await expect(page.getByText("Copy this now")).toBeVisible();
    await press(page, "Done");
    await inDialog(page, "Edit categories", { "Merchant category codes": "7995, 5993" });
    await expect(page.getByRole("region", { name: "Restricted categories" }).getByRole("listitem")).toHaveCount(2);
    await inspect(page, "check-settings");

    await page.goto(`/team/merchants/${await signUp(page.request, { contact_email: "me@mailinator.com" })}`);
    const checks = page.getByRole("region", { name: "Checks" });
    await expect(checks.getByText("1 failed · 9 not run · 1 passed")).toBeVisible();
    await expect(checks.getByRole("listitem")).toHaveText([/Failed.*throwaway addresses/]);
    status = 200;
    await press(checks, "Run again");
    await expect(checks.getByRole("listitem").last()).toHaveText("FailedCompany registryStruck off in <b>May</b>.");
    await checks.getByText("The other 9").click();
    await inspect(page, "case-checks");
  } finally {
    registry.close();
  }
});

test("an admin adds questions, and an applicant meets them in their own language", async ({ page, staff, runner }) => {
  const admin = await staff();
  await follow(admin, "Questions");
  await inDialog(admin, "Add question", {
    "Question in English": "Do you sell alcohol?",
    "Question in Arabic": "هل تبيع الكحول؟",
    Key: "alcohol",
    Answer: "Yes or no",
  });
  await press(admin, "Add question");
  const dialog = admin.getByRole("dialog");
  await fill(dialog, { "Question in English": "Where?", Key: "place", Answer: "Choice", "Ask only when": "alcohol" });
  for (const [index, value] of ["Shop", "Stall"].entries()) {
    const option = { "Option in English": value, "Option in Arabic": index ? "كشك" : "متجر", "Stored value": value };
    await fill(dialog.getByRole("region", { name: `Option ${index + 1}` }), option);
  }
  await press(dialog, "Save");
  await expect(field(dialog, "Ask only when")).toHaveAttribute("aria-invalid", "true");
  await inspect(admin, "question-form");
  await fill(dialog, { "Ask only when": "business.custom.alcohol == true" });
  await confirm(admin);
  await inspect(admin, "questions");

  await newAccount(page, runner, "founder@shop.example", "merchant");
  await heading(page, "Tell us about your business");
  await expect(field(page, "Where?")).toHaveCount(0);
  await page.getByLabel("Language").selectOption("ar");
  await fill(page, { "هل تبيع الكحول؟": "نعم" });
  await page.getByLabel("Where?").selectOption({ label: "كشك" });
  await inspect(page, "arabic-own-questions");
  await page.getByLabel("اللغة").selectOption("en");
  await expect(page.getByText("All changes saved")).toBeVisible();
  await page.goto("/onboarding/review");
  await expect(page.getByText("Stall")).toBeVisible();
});
