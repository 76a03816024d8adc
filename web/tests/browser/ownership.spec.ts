import type { Page } from "@playwright/test";
import { pdf } from "./support/files";
import { asAdmin, call, newAccount, PASSWORD } from "./support/people";
import { confirm, expect, field, fill, follow, heading, inDialog, inspect, press, test } from "./support/test";

const [FOUNDER, INVESTOR] = ["founder@quay.example", "ilse@mail.example"];
const HOME = { "Street address": "12 Pier Street", City: "Portland", "State or region": "ME", "Postal code": "04101" };

/** Everything but the owners step, which other tests fill in by hand. */
async function fillTheRest({ request }: Page) {
  const { access_token } = await call(request, "/auth/login", { email: FOUNDER, password: PASSWORD });
  const headers = { Authorization: `Bearer ${access_token}` };
  const address = { line1: "12 Pier Street", city: "Portland", region: "ME", postal_code: "04101" };
  const steps = {
    business: { country: "US", type: "llc", legal_name: "Quay Bakery LLC", registration_number: "12-3456789", address },
    bank: { account_holder: "Quay Bakery LLC", routing_number: "012345672", account_number: "000123456789" },
    products: { description: "Bread.", mcc: "5462", monthly_volume: 500_000, average_ticket: 900 },
  };
  for (const [step, data] of Object.entries(steps))
    await expect(await request.patch(`/api/v1/application/steps/${step}`, { headers, data })).toBeOK();
  for (const field of ["bank.proof", "documents.registration"]) {
    const { put_url, key } = await call(request, "/application/uploads", { field }, headers);
    await request.put(put_url, { data: pdf("", field).buffer });
    await call(request, "/application/documents", { field, key }, headers);
  }
}

test("a business owned through two layers goes from a phone to approval", async ({ page, runner, visitor, staff }) => {
  const card = (name: string) => page.getByRole("region", { name, exact: true });
  async function addOwner(of: string, who: string | undefined, name: string, percent: string) {
    await press(page, who ? `Add an owner of ${of}` : "Add a company");
    const dialog = page.getByRole("dialog");
    if (who) await dialog.getByLabel(who, { exact: true }).check();
    await dialog.getByLabel(/legal name/).fill(name);
    await dialog.getByLabel(`How much of ${of} do they own?`).fill(percent);
    await confirm(page);
    await expect(card(name)).toBeVisible();
  }

  await test.step("the applicant builds the structure", async () => {
    await newAccount(page, runner, FOUNDER, "merchant");
    await heading(page, "Tell us about your business");
    await fillTheRest(page);
    await page.setViewportSize({ width: 390, height: 844 });
    await page.goto("/onboarding/owners");
    await addOwner("Quay Bakery LLC", undefined, "Tidewater Foods Inc", "100");
    await expect(card("Tidewater Foods Inc")).toContainText("leads to no person");
    await fill(card("Tidewater Foods Inc"), { "Country of registration": "Canada", "Registration number": "7654321" });
    await addOwner("Tidewater Foods Inc", "A company or a state body", "Lantern Holdings Ltd", "70");
    await fill(card("Lantern Holdings Ltd"), { "Country of registration": "Jersey", "Registration number": "120045" });
    await addOwner("Tidewater Foods Inc", "A person", "Sam D’Test", "30");
    await addOwner("Lantern Holdings Ltd", "A person", "Ilse Dornach", "80");
    await addOwner("Lantern Holdings Ltd", "A person", "Minh Testari", "20");

    await expect(card("Minh Testari")).toContainText("We need no identity details");
    await expect(page.getByRole("list", { name: "Owners of Lantern Holdings Ltd" })).toContainText(
      /Ilse Dornach.*Beneficial owner.*56% of the business.*Minh Testari.*14% of the business/,
    );
    await card("Sam D’Test").getByLabel("Manages the business").check();
    await fill(card("Sam D’Test"), { "Date of birth": "1990-01-01", ...HOME, "SSN or ITIN": "123-45-6789" });
    await field(card("Sam D’Test"), "Government ID").setInputFiles(pdf("licence.pdf", "Driver licence"));
    await expect(page.getByText("licence.pdf", { exact: true })).toBeVisible();
    await page.getByLabel("I agree, for myself").check();
    await press(card("Ilse Dornach"), "Email them a link");
    await fill(page.getByRole("dialog"), { "Their email": INVESTOR });
    await confirm(page);
    await expect(card("Ilse Dornach")).toContainText(`We have asked ${INVESTOR}`);
    await page.setViewportSize({ width: 1440, height: 900 });
    await inspect(page, "ownership-step");
  });

  await test.step("the largest owner answers by her own link", async () => {
    const own = await visitor();
    const link = await runner.mailedLink(INVESTOR, "/owner/");
    await own.goto(link);
    await press(own, "Send my details");
    await expect(field(own, "Date of birth")).toBeFocused();
    const home = { ...HOME, "Street address": "9 Secret Street" };
    await fill(own, { "Date of birth": "1961-05-03", ...home, "SSN or ITIN": "321-54-7733" });
    await field(own, "Government ID").setInputFiles(pdf("passport.pdf", "Passport"));
    await expect(own.getByText("passport.pdf", { exact: true })).toBeVisible();
    await own.getByLabel("I am the person named here").check();
    await inspect(own, "ownership-own-details");
    await press(own, "Send my details");
    await heading(own, "Thank you");
    await own.reload();
    await heading(own, "This link no longer works");
  });

  await test.step("the applicant submits without seeing her answers", async () => {
    await page.goto("/onboarding/owners?lang=ar");
    await expect(page.getByRole("figure", { name: "مخطط الملكية" })).toContainText("مالك مستفيد");
    await inspect(page, "ownership-step-arabic");
    await page.goto("/onboarding/review?lang=en");
    await expect(page.getByText(`Identity details were given from ${INVESTOR}`)).toBeVisible();
    await expect(page.getByRole("main")).not.toContainText(/Secret Street|1961|7733|passport\.pdf/);
    await page.getByLabel("I am authorised").check();
    await press(page, "Submit for review");
    await heading(page, "Your application is with us");
  });

  await test.step("staff see it all, clear a namesake who would block the chain, and approve", async () => {
    const admin = await asAdmin(page.request, runner);
    const list = "/platform/screening/lists/ofac/upload";
    const { put_url, key } = await call(page.request, list, undefined, admin);
    await page.request.put(put_url, { data: "name,kind\nIlse Dornach,person\n" });
    await call(page.request, list, { keys: [key] }, admin);
    await runner.settle();
    const [{ id }] = await call(page.request, "/platform/signups", undefined, admin);

    const desk = await staff("staff");
    await desk.goto(`/team/merchants/${id}`);
    await expect(desk.getByRole("figure", { name: "Ownership chart" })).toContainText("Lantern Holdings Ltd");
    await expect(desk.getByText("9 Secret Street")).toBeVisible();
    await inspect(desk, "ownership-case");
    await follow(desk, "Screening");
    const blocked = desk.getByRole("region", { name: "Hit on Quay Bakery LLC" });
    await expect(blocked).toContainText(/Ilse Dornach.*80%.*Lantern Holdings Ltd.*70%.*Tidewater Foods Inc.*100%/);
    await inspect(desk, "ownership-chain");
    await press(desk.getByRole("region", { name: "Hit on Ilse Dornach" }), "Clear hit");
    await fill(desk.getByRole("dialog"), { Reason: "The listed person was born in 1940." });
    await confirm(desk);

    await press(desk, "Review KYC");
    await desk.getByLabel("Verified", { exact: true }).check();
    await confirm(desk);
    await press(desk, "Record screening");
    for (const choice of await desk.getByLabel("Clear", { exact: true }).all()) await choice.check();
    await fill(desk, { "Risk score": "20" });
    await confirm(desk);
    await inDialog(desk, "Approve");
    await expect(page).toHaveURL("/dashboard");
  });
});
