import type { APIRequestContext } from "@playwright/test";
import { csv, pdf } from "./support/files";
import { call, PASSWORD, signUp } from "./support/people";
import type { Runner } from "./support/runner";
import { confirm, expect, field, fill, follow, inDialog, inspect, press, signIn, test } from "./support/test";

/** Submits a US bakery's application through the wizard's routes. `n` keeps its numbers apart from another's. */
async function apply(request: APIRequestContext, runner: Runner, n: number, name: string, owner: string) {
  const email = `owner@bakery${n}.example`;
  await call(request, "/auth/register", { email, password: PASSWORD, requested_role: "merchant" });
  const token = (await runner.mailedLink(email, "/verify-email/")).split("/").pop();
  await call(request, "/auth/verify-email", { token });
  const { access_token } = await call(request, "/auth/login", { email, password: PASSWORD });
  const headers = { Authorization: `Bearer ${access_token}` };
  const address = { line1: `${n} Main St`, city: "Agawam", region: "MA", postal_code: "01001" };
  const person = { birth_date: "1961-05-03", ownership_percent: 100, is_control_person: true, address };
  const steps = {
    business: { country: "US", type: "llc", legal_name: name, registration_number: `12-345670${n}`, address },
    owners: { kyc_consent: true, people: { a: { ...person, full_name: owner, id_number: `321-54-980${n}` } } },
    bank: { account_holder: name, routing_number: "012345672", account_number: `00098765432${n}` },
    products: { description: "Bread.", mcc: "5462", monthly_volume: 2_000_000, average_ticket: 900 },
    review: { attested: true },
  };
  for (const [step, data] of Object.entries(steps)) {
    await expect(await request.patch(`/api/v1/application/steps/${step}`, { data, headers })).toBeOK();
  }
  const { id, requirements } = await call(request, "/application", undefined, headers);
  for (const field of requirements.currently_due) {
    const { put_url, key } = await call(request, "/application/uploads", { field }, headers);
    await expect(await request.put(put_url, { data: pdf("", name, `EIN 12-345670${n}`, field).buffer })).toBeOK();
    await call(request, "/application/documents", { field, key, file_name: "scan.pdf" }, headers);
  }
  await call(request, "/application/submit", {}, headers);
  await runner.settle();
  return { id, email };
}

test("an admin writes and tries a rule, which approves a clean applicant and not a listed one", async ({
  page,
  request,
  runner,
  staff,
}) => {
  const admin = await staff();
  await admin.goto(`/team/merchants/${await signUp(request)}`);
  await inDialog(admin, "Reject", { Category: "Other", Reason: "The registration has lapsed." });

  await follow(admin, "Rules");
  await press(admin, "Add a rule");
  const rule = admin.getByRole("region", { name: "Rule 1" });
  await fill(rule, { Name: "Bakeries", When: "origin != 'staff' && products.category == '5462'" });
  await field(rule, "Approve").check();
  await expect(field(rule, "When")).toHaveAccessibleDescription(/products\.category, which is not a known fact/);
  await expect(rule.locator("mark")).toHaveText("products.category");
  await fill(admin, { "Find a fact": "mcc" });
  await expect(admin.getByRole("group", { name: "Facts found" })).toHaveText(/^products\.mcc/);
  await expect(admin.getByText("No rule approves until a sanctions list is loaded")).toBeVisible();
  await inspect(admin, "rules-error");

  // What is not yet saved outlasts a visit to another page.
  await follow(admin, "the screening lists");
  await press(admin, "Upload a list");
  await field(admin, "List file").setInputFiles(csv("blocklist.csv", "name", "Teodor Varnak"));
  await expect(admin.getByRole("dialog")).toContainText("blocklist.csv");
  await confirm(admin);
  await follow(admin, "Rules");

  await fill(rule, { When: "origin != 'staff'" });
  await press(admin, "Try on decided cases");
  const mistaken = admin.getByRole("group", { name: /^Would be approved, though/ });
  await expect(mistaken).toContainText(/Sanabel Bakery.*Bakeries.*Rejected: The registration has lapsed/);
  await inspect(admin, "rules-trial");
  await fill(rule, { When: "products.mcc == '5462' && business.country == 'US'" });
  await press(admin, "Add No website");
  await press(admin, "Try on decided cases");
  await expect(admin.getByRole("region", { name: "Trial on decided cases" })).toContainText(/rejected by staff\s*0/);
  await fill(admin, { "Percent of approvals by rule": "100" });
  await press(admin, "Save");
  await expect(admin.getByRole("region", { name: "Versions" })).toContainText(/Version 1, 2 rules.*In force/);

  const clean = await apply(request, runner, 1, "Juniper Bakehouse LLC", "Sample Owner");
  const listed = await apply(request, runner, 2, "Copper Oven LLC", "Teodor Varnak");
  await page.goto("/login");
  await signIn(page, { email: clean.email, password: PASSWORD });
  await expect(page).toHaveURL(/\/dashboard/);

  const rules = admin.getByRole("region", { name: "Rules", exact: true });
  await admin.goto(`/team/merchants/${listed.id}`);
  await expect(rules).toContainText(/Left to a person.*It has a screening hit/);
  await admin.goto(`/team/merchants/${clean.id}`);
  await expect(rules).toContainText(/Policy version 1.*Approved by rule.*Decided by\s*Bakeries.*No website \(\+10\)/);
  await inspect(admin, "case-by-rule");
  await press(rules, "The approval was right");
  await expect(rules).toContainText("Second look: agreed");
});
