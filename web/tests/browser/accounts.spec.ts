import { asAdmin, call, newAccount, PASSWORD, provisioned, SIGNUP } from "./support/people";
import { expect, fill, follow, heading, inDialog, inspect, press, signIn, test } from "./support/test";

test("a requested workspace waits for an admin, then asks for the point of sale", async ({ page, runner, staff }) => {
  await newAccount(page, runner, "cafe@shop.example", "client");
  await heading(page, "waiting for approval");
  await inspect(page, "pending");

  const admin = await staff();
  await follow(admin, "Users");
  await inspect(admin, "users");
  await follow(admin, "Awaiting approval");
  await expect(admin.getByText("Asked for: client")).toBeVisible();
  await expect(admin).toHaveURL(/approvals/);
  await inDialog(admin, "Approve");

  await fill(page, { "Business name": "Corner Café", City: "Portland" });
  await inspect(page, "pos-business");
  await press(page, "Continue");
  await page.getByLabel("Clover", { exact: true }).check();
  await inspect(page, "pos-provider");
  await press(page, "Finish");
  await expect(page.getByRole("button", { name: "Connect Square" })).toBeDisabled();
  await press(page, "Connect Clover");
  await expect(page.getByText("Connection requested")).toBeVisible();
  await inspect(page, "settings-pos");

  await follow(admin, "All users");
  await follow(admin, "cafe@shop.example");
  await inDialog(admin, "Suspend", { Reason: "Chargebacks under review." });
  await inspect(admin, "user");
  await page.reload();
  await heading(page, "Your account is suspended");
});

test("a rejected applicant is told why, is kept out of the console, and can start again", async ({
  page,
  request,
  runner,
}) => {
  await newAccount(page, runner, "founder@shop.example", "merchant");
  await heading(page, "Tell us about your business");
  const admin = await asAdmin(request, runner);
  const [{ id }] = await call(request, "/platform/signups?status=draft", undefined, admin);
  await call(
    request,
    `/platform/signups/${id}/reject`,
    { reason: "We do not serve <this> trade.", reason_code: "other" },
    admin,
  );

  await page.goto("/team/merchants");
  await heading(page, "You do not have access");
  await inspect(page, "forbidden");
  await page.goto("/dashboard");
  await expect(page.getByText("We do not serve <this> trade.")).toBeVisible();
  await inspect(page, "rejected");
  await press(page, "Start a new application");
  await heading(page, "Tell us about your business");
});

test("an owner resets a password, returns to the page asked for, and is told of a suspension", async ({
  page,
  request,
  runner,
}) => {
  const { id, admin, invite } = await provisioned(request, runner);
  const email = SIGNUP.contact_email;
  await call(request, `${invite.replace("invite", "invites")}/accept`, { password: PASSWORD });
  await page.goto(invite);
  await heading(page, "This invite cannot be used");
  await inspect(page, "invite-used");

  await page.goto("/forgot-password");
  await fill(page, { Email: email });
  await inspect(page, "forgot-password");
  await press(page, "Send link");
  await heading(page, "Check your email");
  await page.goto(await runner.mailedLink(email, "/reset-password/"));
  await fill(page, { "New password": "a different walnut compass" });
  await inspect(page, "reset-password");
  await press(page, "Set password");
  await expect(page.getByText("Your password is changed")).toBeVisible();

  await page.goto("/account");
  await signIn(page, { email, password: PASSWORD });
  await expect(page.getByRole("alert")).toContainText("The email or the password is wrong.");
  await signIn(page, { email, password: "a different walnut compass" });
  await expect(page.getByText("This device")).toBeVisible();
  await inspect(page, "account");

  await call(request, `/platform/signups/${id}/suspend`, { reason: "Your licence has lapsed." }, admin);
  await page.reload();
  await expect(page.getByText("Your licence has lapsed.")).toBeVisible();
  await inspect(page, "suspended");
});

test.describe("with a brand of the operator's own", () => {
  test.use({ flags: { list: ["--set", "BrandName=Lemon Pay", "--set", "BrandColor=#ffe600"] } });

  test("pages take its name and colour and stay readable", async ({ page }) => {
    await page.goto("/");
    await heading(page, "Start selling with Lemon Pay");
    await expect(page.getByRole("link", { name: "Start your application" })).toHaveCSS(
      "background-color",
      "rgb(255, 230, 0)",
    );
    await inspect(page, "landing-branded");
    await page.goto("/no/such/page");
    await heading(page, "There is no such page");
  });
});
