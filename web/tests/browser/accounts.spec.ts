import { call, newAccount, PASSWORD, provisioned, SIGNUP, signUp } from "./support/people";
import { expect, field, fill, follow, heading, inDialog, inspect, press, signIn, test } from "./support/test";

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
  runner,
  staff,
}) => {
  await newAccount(page, runner, "founder@shop.example", "merchant");
  await heading(page, "Tell us about your business");
  const desk = await staff("staff");
  await follow(desk, "founder@shop.example");
  await inDialog(desk, "Reject", { Category: "Prohibited business", Reason: "We do not serve <this> trade." });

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
  staff,
}) => {
  const { id, invite } = await provisioned(request, runner);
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

  const desk = await staff("staff");
  await desk.goto(`/team/merchants/${id}`);
  await inDialog(desk, "Suspend", { Reason: "Your licence has lapsed." });
  await page.reload();
  await expect(page.getByText("Your licence has lapsed.")).toBeVisible();
  await inspect(page, "suspended");
  await inDialog(desk, "Reinstate");
  await page.reload();
  await expect(page).toHaveURL("/dashboard");
});

test("someone who sent the short form registers on a phone and answers a request with a photo", async ({
  page,
  request,
  runner,
  staff,
}) => {
  const id = await signUp(request);
  const desk = await staff("staff");
  await desk.goto(`/team/merchants/${id}`);
  await inDialog(desk, "Request information", {
    About: "Business registration",
    "What they should do": "Send your CR.",
  });

  await page.setViewportSize({ width: 360, height: 740 });
  await newAccount(page, runner, SIGNUP.contact_email, "merchant");
  await expect(field(page, "Business registration")).toHaveAccessibleDescription("Send your CR.");
  await field(page, "Business registration").setInputFiles({
    name: "cr.png",
    mimeType: "image/png",
    buffer: await page.screenshot(),
  });
  await expect(page.getByText("That is everything we asked for")).toBeVisible();
  await follow(page, "Continue");
  await page.getByLabel("I am authorised").check();
  await press(page, "Submit for review");
  await heading(page, "Your application is with us");

  await desk.setViewportSize({ width: 360, height: 740 });
  await press(desk, "Menu");
  await follow(desk.getByRole("navigation", { name: "Menu" }), "Merchants");
  await follow(desk, "Sanabel Bakery");
  await expect(desk.getByRole("img", { name: "Business registration, page 1" })).toBeVisible();
});

test.describe("with a brand of the operator's own", () => {
  const logo = "https://127.0.0.1:8443/logo.svg";
  test.use({
    flags: {
      list: ["--set", "BrandName=Lemon Pay", "--set", "BrandColor=#ffe600", "--set", `BrandLogoUrl=${logo}`],
    },
  });

  test("pages take its name, logo and colour and stay readable", async ({ page }) => {
    await page.route(logo, (route) => route.fulfill({ path: "public/favicon.svg" }));
    await page.goto("/");
    await heading(page, "Start selling with Lemon Pay");
    await expect(page.getByRole("link", { name: "Start your application" })).toHaveCSS(
      "background-color",
      "rgb(255, 230, 0)",
    );
    await expect(page.getByRole("banner").locator("img")).toHaveJSProperty("naturalHeight", 150);
    await inspect(page, "landing-branded");
    await page.goto("/no/such/page");
    await heading(page, "There is no such page");
    await inspect(page, "not-found");
  });
});
