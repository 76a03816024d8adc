import { newAccount, PASSWORD } from "./support/people";
import { expect, field, fill, heading, inspect, press, test } from "./support/test";

test.beforeEach(async ({ page, runner }) => {
  await newAccount(page, runner, "founder@shop.example", "merchant");
  await heading(page, "Tell us about your business");
});

test("answers survive a dropped connection, an expired token and an ended session", async ({
  page,
  context,
  runner,
}) => {
  const saved = page.getByText("All changes saved");
  await context.setOffline(true);
  await fill(page, { "Legal business name": "Typed offline" });
  await expect(page.getByText("We cannot reach the server")).toBeVisible();
  await inspect(page, "wizard-offline");
  await context.setOffline(false);
  await expect(saved).toBeVisible();

  await runner.advance(3600);
  await fill(page, { "Trading name": "After expiry" });
  await expect(saved).toBeVisible();

  await context.clearCookies();
  await runner.advance(3600);
  await fill(page, { City: "After sign-out" });
  await fill(page.getByRole("dialog"), { Password: PASSWORD });
  await inspect(page, "session-ended");
  await press(page, "Sign in");
  await expect(saved).toBeVisible();

  await page.reload();
  await expect(field(page, "Legal business name")).toHaveValue("Typed offline");
  await expect(field(page, "Trading name")).toHaveValue("After expiry");
  await expect(field(page, "City")).toHaveValue("After sign-out");
  expect(await page.evaluate(() => JSON.stringify([document.cookie, { ...localStorage }, { ...sessionStorage }]))).toBe(
    '["",{},{}]',
  );
});

test("two tabs keep each other's answers, and ask who wins the same field", async ({ page, context }) => {
  const other = await context.newPage();
  await other.goto("/onboarding/business");
  await fill(other, { "Legal business name": "From the second tab", City: "Riyadh" });
  await expect(other.getByText("All changes saved")).toBeVisible();

  await fill(page, { "Legal business name": "From the first tab" });
  await expect(page.getByText("Changed in another window").first()).toBeVisible();
  await press(page, "Keep what I typed");
  await expect(page.getByText("All changes saved")).toBeVisible();
  await other.reload();
  await expect(field(other, "Legal business name")).toHaveValue("From the first tab");
  await expect(field(other, "City")).toHaveValue("Riyadh");
});

test("the wizard reads right to left in Arabic, and the server's errors are translated", async ({ page }) => {
  await page.getByLabel("Language").selectOption("ar");
  await expect(page.locator("html")).toHaveAttribute("dir", "rtl");
  await field(page, "دولة التسجيل").selectOption("SA");
  await fill(page, { "الاسم القانوني بالعربية": "Sanabel", "رقم السجل التجاري": "١٠١٠", المدينة: "الرياض" });
  await expect(field(page, "الاسم القانوني بالعربية")).toHaveAccessibleDescription("اكتب هذا بالعربية.");
  await expect(field(page, "رقم السجل التجاري")).toHaveAccessibleDescription(/عدد الخانات غير صحيح.*10/);
  await inspect(page, "arabic-business");
  await page.getByRole("link", { name: "متابعة" }).click();
  await press(page, "إضافة شخص");
  await fill(page, { "الاسم القانوني الكامل": "سالم التجريبي" });
  await inspect(page, "arabic-owners");
  await page.goto("/onboarding/review");
  await heading(page, "راجع وأرسل");
  await inspect(page, "arabic-review");

  await page.getByLabel("اللغة").selectOption("vi");
  await page.getByRole("link", { name: "Sửa Doanh nghiệp" }).click();
  await expect(field(page, "Tên pháp lý bằng tiếng Ả Rập")).toHaveAccessibleDescription("Hãy viết bằng tiếng Ả Rập.");
  await inspect(page, "vietnamese-business");
});

test("the wizard works by keyboard, and signing out saves what was just typed", async ({ page }) => {
  await page.getByRole("link", { name: /Website and products/ }).focus();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "What do you sell?" })).toBeFocused();
  await page.keyboard.press("Tab");
  await page.keyboard.type("shop.example");
  await press(page, "Sign out");
  await fill(page, { Email: "founder@shop.example", Password: PASSWORD });
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: /Website and products/ }).click();
  await expect(field(page, "Website")).toHaveValue("https://shop.example/");
});

test("a saved id number stays until it is typed over, and a person can be removed", async ({ page }) => {
  await fill(page, { "Country of registration": "United States" });
  await page.getByRole("link", { name: /Owners/ }).click();
  await press(page, "Add a person");
  const ssn = field(page, "SSN or ITIN");
  await ssn.fill("123-45-6789");
  await ssn.blur();
  await expect(ssn).toHaveValue(/^•+6789$/);
  await ssn.click();
  await ssn.blur();
  await expect(ssn).toHaveValue(/^•+6789$/);
  await ssn.pressSequentially("223451111");
  await ssn.blur();
  await expect(ssn).toHaveValue(/^•+1111$/);

  await press(page, "Remove Person 1");
  await press(page.getByRole("dialog"), "Remove");
  await expect(page.getByText("All changes saved")).toBeVisible();
  await page.reload();
  await expect(page.getByText("Nobody added yet")).toBeVisible();
});
