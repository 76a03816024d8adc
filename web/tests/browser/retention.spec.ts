import { readFile } from "node:fs/promises";
import { call, newAccount, PASSWORD, signUp } from "./support/people";
import { expect, fill, follow, heading, inDialog, inspect, press, test } from "./support/test";

const DAY = 24 * 3600;

test.use({ flags: { list: ["--set", "DraftReminderDays=1"] } });

test("an admin holds a rejected case that has fallen due, and then erases it", async ({ request, runner, staff }) => {
  const id = await signUp(request);
  const reviewer = await staff("staff");
  await reviewer.goto(`/team/merchants/${id}/retention`);
  await expect(reviewer.getByText("must be rejected first")).toBeVisible();
  await expect(reviewer.getByRole("button", { name: "Erase" })).toHaveCount(0);
  const token = (await runner.mailedLink("owner@sanabel.example", "/signup/disown/")).split("/").pop();
  await call(request, "/signup/disown", { token });
  await runner.advance(3660 * DAY);
  await runner.runTimers();

  const page = await staff();
  await follow(page, "Retention");
  await expect(page.getByRole("link", { name: "Sanabel Bakery" })).toBeVisible();
  await inspect(page, "retention-due");
  await follow(page, "Sanabel Bakery");
  await inDialog(page, "Place a legal hold", { Reason: "A court's order." });
  await expect(page.getByRole("button", { name: "Erase" })).toBeDisabled();
  await inspect(page, "retention-held");
  await inDialog(page, "Lift the legal hold", { Reason: "The order has lapsed." });
  await inDialog(page, "Erase", { Reason: "Its period has ended." });
  await heading(page, "Erased case");
  await runner.settle();
  await page.reload();
  await expect(page.getByText("Its period has ended.")).toBeVisible();
  await expect(page.getByText(/Sanabel|court/)).toHaveCount(0);
  await inspect(page, "retention-erased");
});

test("an applicant stops reminders, downloads their data and closes their account", async ({ page, runner }) => {
  const email = "founder@shop.example";
  await newAccount(page, runner, email, "merchant");
  await heading(page, "Tell us about your business");
  await runner.advance(2 * DAY);
  await runner.runTimers();
  await page.goto(await runner.mailedLink(email, "/reminders/"));
  await inspect(page, "stop-reminders");
  await press(page, "Stop reminders");
  await heading(page, "Reminders are off");

  await page.goto("/your-data?lang=ar");
  await heading(page, "بياناتك");
  await inspect(page, "your-data-ar");
  await page.goto("/onboarding?lang=en");
  await follow(page, "Your data");
  await expect(page.getByRole("checkbox")).not.toBeChecked();
  await inspect(page, "your-data");
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Download")]);
  expect(JSON.parse(await readFile(await file.path(), "utf8")).account.email).toBe(email);

  await press(page, "Close account");
  const dialog = page.getByRole("dialog");
  await fill(dialog, { Password: PASSWORD });
  await press(dialog, "Close account");
  await heading(page, "Your account is closed");
});
