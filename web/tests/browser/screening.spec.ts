import { csv } from "./support/files";
import { signUp } from "./support/people";
import { confirm, expect, field, fill, follow, heading, inDialog, inspect, press, test } from "./support/test";

test.use({ flags: { list: ["--set", "SecondPersonFor=clear_hit"] } });

test("a hit from an uploaded list is cleared by two people, with their reasons", async ({ runner, request, staff }) => {
  const admin = await staff();
  await follow(admin, "Screening lists");
  await press(admin, "Upload a list");
  await field(admin, "List file").setInputFiles(csv("export.csv", "name", "Teodor Varnak"));
  await expect(admin.getByRole("dialog")).toContainText("export.csv");
  await fill(admin, { "List name": "blocklist" });
  await confirm(admin);
  await expect(admin.getByRole("region", { name: "blocklist" })).toContainText("Current");

  await press(admin, "Upload a list");
  await field(admin, "List file").setInputFiles(csv("Blocklist.csv", "name", "Ilse Dornach"));
  await press(admin, "Load list");
  await expect(field(admin, "List name")).toHaveAccessibleDescription(/is in use/);
  await press(admin, "Cancel");
  await inspect(admin, "lists");

  await signUp(request, { company_name: "Earlier Bakery", contact_email: "earlier@sanabel.example" });
  const id = await signUp(request, { contact_name: "Varnak, Teodor" });
  await runner.settle();
  await follow(admin, "Alerts");
  await inspect(admin, "alerts");
  await follow(admin, "Sanabel Bakery");
  const hit = admin.getByRole("region", { name: /^Hit on/ });
  await expect(hit).toContainText("Teodor Varnak");
  await expect(hit).toContainText(/Score \d\.\d\d/);
  await expect(hit).toContainText("blocklist (");
  await expect(admin.getByText("Earlier Bakery(submitted) has the same tax id")).toBeVisible();
  await inspect(admin, "case-hit");

  await press(admin, "Clear hit");
  await press(admin.getByRole("dialog"), "Clear hit");
  await expect(field(admin, "Reason")).toHaveAccessibleDescription("This is required.");
  await fill(admin, { Reason: "Born forty years after the listed person." });
  await confirm(admin);
  await expect(hit).toContainText("Awaiting a second person");

  const colleague = await staff("staff");
  await colleague.goto(`/team/merchants/${id}/screening`);
  await inDialog(colleague, "Clear hit", { Reason: "Passport checked." });
  await expect(colleague.getByRole("region", { name: /^Hit on/ })).toContainText(
    /Cleared.*Born forty years.*Passport checked/,
  );
  await expect(colleague.getByText("No hit is left open")).toBeVisible();

  await press(colleague, "Export");
  await press(colleague.getByRole("dialog"), "Export");
  const saving = colleague.waitForEvent("download");
  await follow(colleague, "Download the archive");
  expect(await (await saving).failure()).toBeNull();
  await inspect(colleague, "case-export");
});

test.describe("where one person decides", () => {
  test.use({ flags: { list: [] } });

  test("a list is loaded, and a person's hits are compared and decided together", async ({
    runner,
    request,
    staff,
  }) => {
    const admin = await staff();
    const dialog = admin.getByRole("dialog");
    await follow(admin, "Screening lists");
    await press(admin, "Add an official list");
    await expect(dialog.getByLabel("UK Sanctions List")).toBeVisible();
    await inspect(admin, "official-lists");
    await press(dialog, "Cancel");

    await press(admin, "Upload a list");
    await field(admin, "List file").setInputFiles(
      csv(
        "peps.csv",
        "id,Name,Surname,Also known as,Nationality,Programme,Remarks,Shoe size",
        "1,Teodor,Varnak,,Iraq,Ministers,In office since 2019,44",
        '2,Ivo,Brasko,"Teddy Molnar, Teodor Varnak",,Judges,,41',
        "3,Teodor,Varnak,,,Mayors,,43",
      ),
    );
    await fill(dialog, { Kind: "Politically exposed people" });
    await press(dialog, "Load list");
    await expect(dialog).toContainText("Ignored columns: Shoe size");
    await press(dialog, "Done");
    await inDialog(admin, "Settings", { Threshold: "0,85" });
    await expect(admin.getByRole("region", { name: "peps" })).toContainText(/Shoe size.*Politically exposed.*0\.85/);

    const id = await signUp(request, { contact_name: "Teodor Varnak" });
    await runner.settle();
    await admin.goto(`/team/merchants/${id}/screening`);
    const hit = (programme: string) => admin.getByRole("region", { name: /^Hit on/ }).filter({ hasText: programme });
    await expect(hit("Ministers").getByRole("row", { name: /^Name/ })).toContainText(/Teodor Varnak.*Teodor Varnak/);
    await expect(hit("Ministers").getByRole("row", { name: /^Nationality/ })).toContainText("Iraq");
    await expect(hit("Ministers")).toContainText("In office since 2019");
    await inspect(admin, "case-hits");

    await press(admin, "Decide together");
    await dialog.getByLabel(/peps 3,/).uncheck();
    await dialog.getByLabel("Clear them").check();
    await fill(dialog, { Reason: "Has never held office." });
    await inspect(admin, "hits-together");
    await confirm(admin);
    for (const programme of ["Ministers", "Judges"])
      await expect(hit(programme)).toContainText(/Cleared.*Has never held office/s);
    await press(hit("Mayors"), "Confirm hit");
    await fill(dialog, { Reason: "He is the mayor." });
    await confirm(admin);
    await expect(hit("Mayors")).toContainText("Confirmed");
  });
});

test.describe("where approving high risk takes two people", () => {
  test.use({ flags: { list: ["--set", "SecondPersonFor=approve_high_risk", "--set", "SignupStages=kyc_review"] } });

  test("a stale decision is refused, and the approval waits for a colleague's endorsement", async ({
    request,
    staff,
  }) => {
    // The name must stay text, and wrap on a phone.
    const company_name = "Llanfairpwllgwyngyllgogerychwyrndrobwll<img src=x>Holdings";
    const path = `/team/merchants/${await signUp(request, { company_name })}`;
    const [admin, colleague] = [await staff(), await staff("staff")];
    for (const page of [admin, colleague]) {
      await page.goto(path);
      await heading(page, company_name);
    }
    await press(colleague, "Rate risk");
    await colleague.getByLabel("High").check();
    await confirm(colleague);

    await press(admin, "Review KYC");
    await admin.getByLabel("Verified", { exact: true }).check();
    await press(admin, "Record");
    await expect(admin.getByRole("alert")).toContainText("changed");
    await press(admin, "Cancel");
    await expect(admin.getByText("High risk", { exact: true })).toBeVisible();
    await press(admin, "Review KYC");
    await admin.getByLabel("Verified", { exact: true }).check();
    await confirm(admin);

    await press(admin, "Approve");
    await press(admin.getByRole("dialog"), "Approve");
    await expect(admin.getByRole("alert")).toContainText(/second|colleague|another/i);
    await press(admin, "Cancel");
    await colleague.reload();
    await inDialog(colleague, "Endorse", { Reason: "Visited the premises." });
    await inspect(colleague, "case-endorsed");
    await admin.reload();
    await inDialog(admin, "Approve");
    await expect(admin.getByRole("button", { name: "Provision" })).toBeVisible();
  });
});
