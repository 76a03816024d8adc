import type { APIRequestContext, Page } from "@playwright/test";
import { pdf } from "./support/files";
import { asAdmin, call, PASSWORD } from "./support/people";
import type { Runner } from "./support/runner";
import { expect, field, fill, follow, inDialog, inspect, press, signIn, test } from "./support/test";

const OWNER = { email: "owner@sanabel.example", password: PASSWORD };
const DAY = 24 * 3600;
const dayIn = (days: number) => new Date(Date.now() + days * DAY * 1000).toISOString().slice(0, 10);

/** Takes a Saudi bakery through the wizard and its review, with an id that has 60 days left. Gives the case's id. */
async function liveBakery(request: APIRequestContext, runner: Runner): Promise<string> {
  await call(request, "/auth/register", {
    ...OWNER,
    requested_role: "merchant",
  });
  const token = (await runner.mailedLink(OWNER.email, "/verify-email/")).split("/").pop();
  await call(request, "/auth/verify-email", { token });
  const headers = {
    Authorization: `Bearer ${(await call(request, "/auth/login", OWNER)).access_token}`,
  };
  const address = { line1: "1 Olaya St", city: "Riyadh" };
  const person = {
    full_name: "Testari",
    birth_date: "1990-01-01",
    is_control_person: true,
    address,
  };
  const names = { legal_name: "Sanabel Bakery", legal_name_ar: "مخبز السنابل" };
  const steps = {
    business: {
      country: "SA",
      type: "llc",
      ...names,
      registration_number: "7001234567",
      address,
    },
    owners: {
      kyc_consent: true,
      people: {
        a: { ...person, id_number: "1098765432", id_expires_on: dayIn(60) },
      },
    },
    bank: {
      account_holder: "Sanabel Bakery",
      iban: "SA9799000000001234567890",
    },
    products: {
      description: "Bread and cakes.",
      mcc: "5462",
      monthly_volume: 5e6,
      average_ticket: 2500,
    },
    review: { attested: true },
  };
  for (const [step, data] of Object.entries(steps))
    await expect(
      await request.patch(`/api/v1/application/steps/${step}`, {
        data,
        headers,
      }),
    ).toBeOK();
  for (const field of (await call(request, "/application", undefined, headers)).requirements.currently_due) {
    const { put_url, key } = await call(request, "/application/uploads", { field }, headers);
    await request.put(put_url, { data: pdf("old.pdf", field).buffer });
    await call(request, "/application/documents", { field, key, file_name: "old.pdf" }, headers);
  }
  const { id } = await call(request, "/application/submit", {}, headers);
  const admin = await asAdmin(request, runner);
  const review = {
    kyc_review: { verified: true },
    screening: { sanctions: "clear", pep: "clear", risk_score: 10 },
    approve: {},
  };
  for (const [step, body] of Object.entries(review))
    await call(request, `/platform/signups/${id}/${step}`, body, admin);
  return id;
}

async function inspectBothWays(page: Page, name: string) {
  const picker = page.getByRole("combobox").filter({ hasText: "Tiếng Việt" });
  await picker.selectOption("ar");
  await expect(page.locator("html")).toHaveAttribute("dir", "rtl");
  await inspect(page, `${name}-ar`);
  await picker.selectOption("en");
  await inspect(page, name);
}

test("a live business goes from an expiring id through a missed deadline to lifted holds", async ({
  page,
  request,
  runner,
  staff,
}) => {
  async function mailAfter(days: number) {
    await runner.advance(days * DAY);
    await runner.runTimers();
    await runner.settle();
    return (await runner.mail()).filter(({ to }) => to === OWNER.email).at(-1)!;
  }
  const id = await liveBakery(request, runner);
  const asked = await mailAfter(20);
  expect(asked.subject).toContain("We need something from you");
  expect((await mailAfter(35)).subject).toContain("Reminder");
  expect((await mailAfter(7)).subject).toContain("Your payouts are on hold");

  await page.goto(/\/onboarding\/\S+/.exec(asked.text)![0]);
  await signIn(page, OWNER);
  await expect(field(page, "Government ID")).toBeFocused();
  await expect(field(page, "Full legal name")).toBeDisabled();
  await page.goto("/dashboard");
  await expect(page.getByRole("status").filter({ hasText: "payouts are on hold" })).toContainText(
    "missed its deadline",
  );
  await expect(page.getByText("The deadline was")).toBeVisible();
  await inspectBothWays(page, "past-due");

  await follow(page, "Answer now");
  await field(page, "Government ID").setInputFiles(pdf("renewed.pdf", "Renewed id"));
  await expect(page.getByText("renewed.pdf")).toBeVisible();
  await fill(page, { "ID expiry date": "١٥/٠٣/١٤٩٠هـ" });
  await field(page, "ID expiry date").blur();
  await expect(field(page, "ID expiry date")).toHaveValue(/^2067-/);
  await inspectBothWays(page, "renewal");
  await page.getByRole("link", { name: /Review/ }).click();
  await press(page, "Submit for review");
  await expect(page.getByText("We are checking your update")).toBeVisible();

  const desk = await staff("staff");
  await desk.goto(`/team/merchants/${id}`);
  const compared = desk.getByRole("group", { name: "Old beside new" });
  await expect(compared.getByRole("row", { name: /Government ID/ })).toContainText(/old\.pdf.*renewed\.pdf/);
  await expect(desk.getByText("Answered late")).toBeVisible();
  await inspect(desk, "proposal");
  await inDialog(desk, "Accept the update");
  await expect(desk.getByText("past its deadline")).toBeHidden();
  await page.reload();
  await expect(page.getByRole("link", { name: "See all" })).toBeVisible();
  await expect(page.getByText("on hold")).toBeHidden();
  await runner.settle();
  expect((await runner.mail()).some(({ subject }) => subject.includes("A hold has ended"))).toBe(true);
});

test("an owner reports a new address, and staff send it back with a deadline", async ({
  page,
  request,
  runner,
  staff,
}) => {
  const id = await liveBakery(request, runner);
  await page.goto("/settings");
  await signIn(page, OWNER);
  await press(page, "Report a change");
  await expect(field(page, "Country of registration")).toBeDisabled();
  await fill(page, { City: "Jeddah" });
  await page.getByRole("link", { name: /Review/ }).click();
  await page.getByRole("checkbox").check();
  await press(page, "Submit for review");
  await expect(page.getByRole("button", { name: "Take back the change" })).toBeVisible();

  const desk = await staff("staff");
  await desk.goto(`/team/merchants/${id}`);
  await expect(desk.getByRole("row", { name: /City/ })).toContainText(/Riyadh.*Jeddah/);
  await inDialog(desk, "Request information", {
    About: "Business registration",
    "What they should do": "Send the one with the new address.",
    Deadline: dayIn(10),
  });
  await inDialog(desk, "Move the deadline", { "New deadline": dayIn(12) });
  await page.reload();
  await expect(page.getByText("Send the one with the new address.")).toBeVisible();
  await expect(page.getByText("Submit by")).toBeVisible();
  await inDialog(desk, "Withdraw a request");
  await page.reload();
  await inDialog(page, "Take back the change");
  await expect(page.getByText("You are reporting a change")).toBeHidden();
});
