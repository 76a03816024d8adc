import { newAccount } from "./support/people";
import { expect, fill, follow, heading, inspect, press, test } from "./support/test";

test("a buyer completes the profile and is approved to sell through Finix", async ({ page, runner, visitor }) => {
  await newAccount(page, runner, "buyer@shop.example", "consumer");

  await test.step("the four profile steps", async () => {
    await fill(page, { Country: "United States", "State or region": "ME", "Postal code": "04101" });
    await inspect(page, "profile-location");
    await press(page, "Continue");
    await page.getByLabel("Choose my own").check();
    await fill(page, { "Display name": "Testari" });
    await inspect(page, "profile-name");
    await press(page, "Continue");
    await heading(page, "Add a picture");
    await inspect(page, "profile-picture");
    await press(page, "Continue");
    await page.getByLabel("I accept the terms").check();
    await inspect(page, "profile-terms");
    await press(page, "Finish");
    await heading(page, "Testari");
    await inspect(page, "dashboard-buyer");
  });

  async function sendForm() {
    await press(page, "Continue to Finix");
    await page.getByLabel("Business name").fill("Testari Ceramics");
    await page.getByLabel("Wait for me").check();
    await press(page, "Submit");
    await heading(page, "Finix is reviewing your business");
  }

  await test.step("an expired link leads back to the same form", async () => {
    await follow(page, "Become a merchant");
    await heading(page, "Become a merchant");
    await inspect(page, "sell");
    await press(page, "Continue to Finix");
    await expect(page.getByLabel("Business name")).toBeVisible();
    await page.goto("/sell?finix=expired");
    await expect(page.getByText("That link had expired")).toBeVisible();
    await inspect(page, "sell-expired");
    await sendForm();
    await inspect(page, "sell-reviewing");
  });

  const underwriter = await visitor();
  await test.step("Finix asks for a correction, then approves", async () => {
    await underwriter.goto("/_local/finix");
    await press(underwriter, "Request updates");
    await heading(page, "Finix needs something corrected");
    await inspect(page, "sell-update");
    await sendForm();
    await press(underwriter, "Approve");
    await heading(page, "You are approved to sell");
    await inspect(page, "sell-approved");
    await follow(page, "Go to your dashboard");
    await expect(page.getByText("Account approved")).toBeVisible();
  });

  await test.step("after a termination they are still a buyer", async () => {
    await press(underwriter, "Terminate");
    await runner.settle();
    await page.goto("/login");
    await heading(page, "Selling has been switched off");
    await follow(page, "Go to your dashboard");
    await expect(page.getByText("The payment provider has stopped processing")).toBeVisible();
  });
});
