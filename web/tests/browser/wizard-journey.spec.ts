import { pdf } from "./support/files";
import { PASSWORD } from "./support/people";
import { confirm, expect, field, fill, follow, heading, inDialog, inspect, press, test } from "./support/test";

const email = "founder@harbour.example";
const ADDRESS = {
  "Street address": "12 Pier Street",
  City: "Portland",
  "State or region": "ME",
  "Postal code": "04101",
};

test("a wizard application is sent back for information, corrected and approved", async ({ page, runner, staff }) => {
  const saved = () => expect(page.getByText("All changes saved")).toBeVisible();
  async function attach(label: string, name: string, ...lines: string[]) {
    await field(page, label).setInputFiles(pdf(name, ...lines));
    await expect(page.getByText(name, { exact: true })).toBeVisible();
  }

  await test.step("the applicant registers", async () => {
    await page.goto("/register");
    await fill(page, { Email: email, Password: PASSWORD });
    await inspect(page, "register");
    await press(page, "Create account");
    await heading(page, "Check your email");
    await page.goto(await runner.mailedLink(email, "/verify-email/"));
    await inspect(page, "confirm-email");
    await fill(page, { Password: PASSWORD });
    await press(page, "Confirm email");
    await expect(page.getByText("Your email is confirmed.")).toBeVisible();
  });

  await test.step("and fills the six steps", async () => {
    await fill(page, { "Country of registration": "United States" });
    await saved();
    await fill(page, {
      "Business type": "Limited liability company",
      "Legal business name": "Harbour Coffee Roasters LLC",
      "Trading name": "Harbour Coffee",
      "Employer Identification Number (EIN)": "12-34",
      "Business phone": "(207) 555-0142",
      ...ADDRESS,
    });
    await expect(field(page, "Employer Identification Number (EIN)")).toHaveAccessibleDescription(/9 digits/);
    await fill(page, { "Employer Identification Number (EIN)": "12-3456789" });
    await saved();
    await inspect(page, "wizard-business");

    await follow(page, "Continue");
    await press(page, "Add a person");
    await expect(field(page, "Full legal name")).toBeFocused();
    await fill(page, {
      "Full legal name": "Sam D’Test",
      "Date of birth": "1990-01-01",
      Nationality: "United States",
      "Job title": "Director",
      "Ownership (%)": "100",
      ...ADDRESS,
      "SSN or ITIN": "123-45-6789",
    });
    await page.getByLabel("Manages the business").check();
    await attach("Government ID", "licence.pdf", "Driver licence");
    await page.getByLabel("I agree, for myself").check();
    await saved();
    await expect(field(page, "SSN or ITIN")).toHaveValue(/^•+6789$/);
    await inspect(page, "wizard-owners");

    await follow(page, "Continue");
    await fill(page, {
      "Account holder": "Harbour Coffee Roasters LLC",
      "Bank name": "Example Bank",
      "Routing number": "012345672",
      "Account number": "000123456789",
    });
    const { buffer } = pdf("", "Bank letter");
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], "letter.pdf"));
        return transfer;
      },
      [...buffer],
    );
    await page.getByText("Drop a file here").dispatchEvent("drop", { dataTransfer });
    await expect(page.getByText("letter.pdf", { exact: true })).toBeVisible();
    await inspect(page, "wizard-bank");

    await follow(page, "Continue");
    await fill(page, {
      Website: "harbour.example",
      "What you sell": "Coffee <b>beans</b> & brewing gear",
      "Expected monthly sales (USD)": "42,000",
      "Average sale (USD)": "18.50",
    });
    await page.getByRole("combobox", { name: "Merchant category" }).fill("baker");
    await expect(page.getByRole("option", { name: /5462/ })).toBeVisible();
    await page.keyboard.press("Enter");
    await saved();
    await inspect(page, "wizard-products");

    await follow(page, /Review and submit/);
    await press(page, "Submit for review");
    await expect(page.getByRole("alert")).toContainText("missing or need a change");
    await inspect(page, "wizard-review");
    await follow(page, "Business registration");
    await attach(
      "Business registration",
      "articles.pdf",
      "Certificate of Formation",
      "Harbour Coffee Roasters LLC",
      "12 Pier Street, Portland, ME 04101",
      "Sample document",
    );
    await inspect(page, "wizard-documents");

    await follow(page, "Continue");
    await expect(page.getByText("$18.50")).toBeVisible();
    await page.getByLabel("I am authorised").check();
    await press(page, "Submit for review");
    await heading(page, "Your application is with us");
    await inspect(page, "wizard-submitted");
  });

  const desk = await staff("staff");
  await test.step("staff ask for a correction and a further document", async () => {
    await follow(desk, /Harbour Coffee/);
    await expect(desk.getByText("Coffee <b>beans</b> & brewing gear")).toBeVisible();
    await expect(desk.getByRole("img", { name: "Business registration, page 1" })).toBeVisible();
    await inspect(desk, "case");
    await press(desk, "Reveal Account number");
    await press(desk.getByRole("dialog"), "Reveal");
    await expect(desk.getByRole("dialog")).toContainText("000123456789");
    await press(desk, "Close");

    await press(desk, "Request information");
    await fill(desk, {
      About: "Account holder",
      Problem: "Does not match",
      "What they should do": "Use the name on the bank letter.",
    });
    await press(desk, "Add an item");
    await fill(desk.getByRole("group", { name: "Item 2" }), {
      About: "Another document…",
      "Document name": "Food licence",
      "What they should do": "Send this year's licence.",
    });
    await inspect(desk, "case-request");
    await confirm(desk);
  });

  await test.step("the wizard opens at what must be fixed, and only that unlocks", async () => {
    await page.goto("/onboarding");
    await expect(field(page, "Account holder")).toBeFocused();
    await expect(field(page, "Account holder")).toHaveAccessibleDescription("Use the name on the bank letter.");
    await expect(field(page, "Routing number")).toBeDisabled();
    await inspect(page, "wizard-needs-info");
    await fill(page, { "Account holder": "Harbour Roasters" });
    await follow(page, "Food licence");
    await attach("Food licence", "food.pdf", "Food licence");
    await follow(page, "Continue");
    await page.getByLabel("I am authorised").check();
    await press(page, "Submit for review");
    await heading(page, "Your application is with us");
  });

  await test.step("staff see what changed, and approve", async () => {
    await desk.reload();
    await expect(desk.getByRole("region", { name: "Changed since the last submission" })).toContainText(
      "Harbour Coffee Roasters LLC → Harbour Roasters",
    );
    await inspect(desk, "case-changes");
    await follow(desk, "Notes (0)");
    await fill(desk, { Note: "Licence checked with the city." });
    await press(desk, "Add note");
    await expect(desk.getByRole("region", { name: "Internal notes" })).toContainText("Licence checked");
    await inspect(desk, "case-notes");

    await press(desk, "Review KYC");
    await desk.getByLabel("Verified", { exact: true }).check();
    await confirm(desk);
    await press(desk, "Record screening");
    for (const choice of await desk.getByLabel("Clear", { exact: true }).all()) await choice.check();
    await fill(desk, { "Risk score": "8" });
    await confirm(desk);
    await inDialog(desk, "Approve");
    await follow(desk, "Timeline");
    await expect(desk.getByRole("region", { name: "Timeline" })).toContainText("Sensitive answer revealed");
    await inspect(desk, "case-timeline");
    await press(desk, "Show every entry");
    await expect(desk.getByRole("region", { name: "Timeline" })).toContainText("Documents opened");

    await expect(page.getByText("Account approved")).toBeVisible();
    await expect(page).toHaveURL("/dashboard");
  });
});
