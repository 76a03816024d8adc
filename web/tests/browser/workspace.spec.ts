import { csv, pdf } from "./support/files";
import { call, PASSWORD, provisioned, SIGNUP } from "./support/people";
import { confirm, expect, field, fill, follow, heading, inDialog, inspect, press, signIn, test } from "./support/test";

test.use({ flags: { list: ["--set", "TransactionsUrl=https://host.example/transactions"] } });

test.beforeEach(async ({ page, request, runner }) => {
  const { invite } = await provisioned(request, runner);
  await call(request, `${invite.replace("invite", "invites")}/accept`, { password: PASSWORD });
  await page.goto("/merchants");
  await signIn(page, { email: SIGNUP.contact_email, password: PASSWORD });
  await heading(page, "Branches");
});

test("an owner adds a merchant with its channels, tax and accounts, and imports more", async ({ page }) => {
  async function save() {
    await press(page, "Save changes");
    await expect(page.getByRole("button", { name: "Save changes" })).toBeEnabled();
  }

  await expect(page.getByRole("link", { name: "Transactions" })).toHaveAttribute(
    "href",
    "https://host.example/transactions",
  );
  await expect(page.getByRole("link", { name: "Payouts" })).toHaveCount(0);

  await follow(page, "Add a branch");
  await press(page, "Add a branch");
  await expect(field(page, "Name in English")).toHaveAccessibleDescription(/required/);
  await fill(page, {
    "Name in English": "Corniche",
    "Short name": "Corniche Café",
    Address: "1 Corniche Road",
    City: "Jeddah",
    Phone: "0500000002",
  });
  await expect(field(page, "Short name")).toHaveAccessibleDescription("corniche-cafe is free.");
  await expect(field(page, "Name in English")).toHaveAccessibleDescription("One language is enough.");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await inspect(page, "merchant-new");
  await press(page, "Add a branch");

  await press(page, "Remove Take away");
  await press(page, "Add a channel");
  await fill(page, { "Channel 3": "Delivery" });
  await inspect(page, "merchant-catalog");
  await save();
  await expect(field(page, "Channel 2")).toHaveValue("Delivery");
  await page.getByText("Removed earlier (1)").click();
  await press(page, "Restore");
  await save();
  await expect(field(page, "Channel 3")).toBeVisible();

  await follow(page, "Tax and e-invoice");
  await fill(page, { "Tax or registration number": "4030123456" });
  await page.getByLabel("Issue e-invoices").check();
  await fill(page, { Provider: "Fatoora" });
  await inspect(page, "merchant-tax");
  await save();

  await follow(page, "Finance accounts");
  await inDialog(page, "Add an account", {
    Name: "Takings",
    "IBAN or account number": "sa97 9900 0000 0012 3456 7890",
  });
  await expect(page.getByRole("cell", { name: /•7890/ })).toBeVisible();
  await inspect(page, "merchant-finance");

  await page.goto("/merchants/import");
  await field(page, "Spreadsheet").setInputFiles(
    csv("shops.csv", "Name;City;Email", "Olaya;Riyadh;", "Khobar;Khobar;not-an-address"),
  );
  await expect(page.getByRole("row", { name: /Khobar/ })).toContainText("must be an email address");
  await inspect(page, "merchant-import");
  await press(page, "Import the ready rows (1)");
  await expect(page.getByText("The import is done.")).toBeVisible();

  await page.goto("/merchants");
  await expect(page.getByRole("listitem").filter({ hasText: "Corniche" })).toContainText("4 of 6 done");
  await inspect(page, "merchants");
  await follow(page, "Olaya");
  await fill(page, { "Short name": "corniche-cafe" });
  await expect(field(page, "Short name")).toHaveAccessibleDescription(/corniche-cafe is taken/);
  await inDialog(page, "Archive");
  await expect(field(page, "City")).toBeDisabled();
  await inspect(page, "merchant-archived");
});

test("an owner invites staff, who see only what their role allows", async ({ page, runner, visitor }) => {
  await follow(page, "Team");
  await press(page, "Invite someone");
  await fill(page, { Email: "till@sanabel.example" });
  await inspect(page, "members-invite");
  await confirm(page);

  const employee = await visitor();
  await employee.goto(await runner.mailedLink("till@sanabel.example", "/invite/"));
  await fill(employee, { "Your name": "Testari", Password: PASSWORD });
  await press(employee, "Accept invite");
  await heading(employee, /^Sanabel Bakery/);
  await expect(employee.getByText("Finish setting up")).toBeHidden();
  await employee.goto("/members");
  await heading(employee, "You do not have access");

  await page.reload();
  await press(page, "Edit Testari");
  await page.getByLabel("Manager").check();
  await confirm(page);
  await inspect(page, "members");
  await employee.reload();
  await heading(employee, "Team");
});

test("an owner keeps the settings, asks staff for a new bank account and starts a second organization", async ({
  page,
  request,
  runner,
  staff,
}) => {
  // Staff saw the invite that set the password, so it does not prove the mailbox.
  const email = SIGNUP.contact_email;
  await call(request, "/auth/password-reset", { email });
  await page.goto(await runner.mailedLink(email, "/reset-password/"));
  await fill(page, { "New password": PASSWORD });
  await press(page, "Set password");
  await expect(page.getByText("Your password is changed")).toBeVisible();
  await page.goto("/merchants");
  await signIn(page, { email, password: PASSWORD });

  await follow(page, "Settings");
  await field(page, "Add an attachment").setInputFiles(pdf("menu.pdf", "Menu"));
  const saving = page.waitForEvent("download");
  await press(page, "Download");
  expect((await saving).suggestedFilename()).toBe("menu.pdf");
  await inspect(page, "settings");

  await follow(page, "Payout account");
  await press(page, "Ask for a change");
  await field(page, "Voided check or bank letter").setInputFiles(pdf("letter.pdf", "Bank letter"));
  await fill(page, {
    "Your password": PASSWORD,
    "Account holder": "Sanabel Bakery",
    "Bank name": "Example Bank",
    IBAN: "SA9799000000001234567890",
  });
  await confirm(page);
  await expect(page.getByText("We are checking the account")).toBeVisible();
  await inspect(page, "settings-bank");
  const admin = await staff();
  await follow(admin, "Alerts");
  await follow(admin, "Sanabel Bakery");
  await inspect(admin, "case-bank-change");
  await inDialog(admin, "Approve change", { Reason: "Called the owner back." });
  await page.reload();
  await expect(page.getByText("Example Bank")).toBeVisible();

  await follow(page, "Organizations");
  await follow(page, "Create an organization");
  await press(page, "Add a name in another language");
  await fill(page, { "Name in Vietnamese": "Bánh Mì Đất Đỏ", Country: "Vietnam" });
  await inspect(page, "organization-new");
  await press(page, "Create organization");
  await heading(page, "Bánh Mì Đất Đỏ");
  await expect(page.getByText("Not approved to sell yet")).toBeVisible();
  await follow(page, "Organizations");
  await expect(page.getByText("banh-mi-dat-do")).toBeVisible();
  await inspect(page, "organizations");
  await press(page, "Sanabel Bakery");
  await expect(page.getByText("Finish setting up")).toBeVisible();

  await page.getByLabel("Language").selectOption("ar");
  await inspect(page, "arabic-dashboard");
});
