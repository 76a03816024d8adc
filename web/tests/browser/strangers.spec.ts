import { call, newAccount, PASSWORD, signUp } from "./support/people";
import { expect, field, fill, heading, inDialog, inspect, press, signIn, test } from "./support/test";

const email = "founder@shop.example";

test("a stranger's newer mail confirms the account whose password is typed", async ({ page, request, runner }) => {
  await call(request, "/auth/register", { email, password: PASSWORD, requested_role: "merchant" });
  await call(request, "/auth/register", { email, password: "a stranger's passphrase" });
  await page.goto(await runner.mailedLink(email, "/verify-email/"));
  await fill(page, { Password: "a slip of the finger" });
  await press(page, "Confirm email");
  await expect(page.getByRole("link", { name: "Forgot your password?" })).toBeVisible();
  await inspect(page, "confirm-email-refused");
  await fill(page, { Password: PASSWORD });
  await press(page, "Confirm email");
  await expect(page.getByText("Your email is confirmed.")).toBeVisible();
  await heading(page, "Tell us about your business");
});

test("the account that is signed in confirms with one press", async ({ page, request, runner }) => {
  await call(request, "/auth/register", { email, password: PASSWORD, requested_role: "merchant" });
  await page.goto("/login");
  await inspect(page, "login");
  await signIn(page, { email, password: PASSWORD });
  await heading(page, "Check your email");
  await page.goto(await runner.mailedLink(email, "/verify-email/"));
  await expect(page.getByRole("button", { name: "Confirm email" })).toBeVisible();
  await expect(field(page, "Password")).toHaveCount(0);
  await press(page, "Confirm email");
  await heading(page, "Tell us about your business");
});

test("a stranger's signup is withdrawn from its mail, or from the account", async ({ page, request, runner }) => {
  await signUp(request, { contact_email: email });
  await page.goto(await runner.mailedLink(email, "/signup/disown/"));
  await inspect(page, "disown");
  await press(page, "Withdraw it");
  await heading(page, "The application is withdrawn");

  await signUp(request, { contact_email: email });
  await newAccount(page, runner, email, "merchant");
  await heading(page, "Your application is with us");
  await inDialog(page, "I did not send this application");
  await heading(page, "Tell us about your business");
});
