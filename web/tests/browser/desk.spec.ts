import type { APIRequestContext, Page } from "@playwright/test";
import { pdf } from "./support/files";
import { call, PASSWORD, provisioned, SIGNUP } from "./support/people";
import type { Runner } from "./support/runner";
import { confirm, expect, field, fill, follow, heading, inDialog, inspect, press, signIn, test } from "./support/test";

const ADDRESS = { line1: "1 Main St", city: "Agawam", region: "MA", postal_code: "01001" };

/** A JPEG as a phone held upright writes it: 400 by 200 and red on its left, to be shown 200 by 400 with red on top. */
async function uprightPhoto(page: Page) {
  const url = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 400, height: 200 });
    const context = canvas.getContext("2d")!;
    for (const [index, colour] of ["#f00", "#00f"].entries()) {
      context.fillStyle = colour;
      context.fillRect(index * 200, 0, 200, 200);
    }
    return canvas.toDataURL("image/jpeg");
  });
  const orientation6 = "ffe100224578696600004d4d002a00000008000101120003000000010006000000000000";
  const jpeg = Buffer.from(url.split(",")[1]!, "base64");
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(orientation6, "hex"), jpeg.subarray(2)]);
}

/** Submits a wizard application with its three documents, through the API. */
async function apply(request: APIRequestContext, runner: Runner, name: string, serial: number, photo?: Buffer) {
  const email = `owner@shop${serial}.example`;
  await call(request, "/auth/register", { email, password: PASSWORD, requested_role: "merchant" });
  const token = (await runner.mailedLink(email, "/verify-email/")).split("/").pop();
  await call(request, "/auth/verify-email", { token });
  const headers = {
    Authorization: `Bearer ${(await call(request, "/auth/login", { email, password: PASSWORD })).access_token}`,
  };
  const owner = { full_name: "Sample Owner", birth_date: "1990-01-01", ownership_percent: 100, address: ADDRESS };
  const steps = {
    business: {
      country: "US",
      type: "llc",
      legal_name: name,
      registration_number: `12-345670${serial}`,
      address: ADDRESS,
    },
    owners: { kyc_consent: true, people: { a: { ...owner, is_control_person: true, id_number: `32154980${serial}` } } },
    bank: { account_holder: name, routing_number: "012345672", account_number: `00098765430${serial}` },
    products: {
      website: `shop${serial}.example`,
      description: "Bread.",
      mcc: "5462",
      monthly_volume: 4_200_000,
      average_ticket: 1850,
    },
    review: { attested: true },
  };
  for (const [step, data] of Object.entries(steps))
    expect((await request.patch(`/api/v1/application/steps/${step}`, { data, headers })).ok()).toBe(true);
  for (const field of (await call(request, "/application", undefined, headers)).requirements.currently_due) {
    const { put_url, key } = await call(request, "/application/uploads", { field }, headers);
    const paper = pdf("", name, `12-345670${serial}`, field).buffer;
    await request.put(put_url, { data: photo && field.endsWith("id_document") ? photo : paper });
    await call(request, "/application/documents", { field, key, file_name: "scan" }, headers);
  }
  await call(request, "/application/submit", {}, headers);
}

const menu = (page: Page) => page.getByRole("navigation", { name: "Menu" });

test("a clean case takes three clicks, or the keyboard alone, and the next opens by itself", async ({
  request,
  runner,
  staff,
}) => {
  const page = await staff();
  await apply(request, runner, "Alder Bakery LLC", 1);
  await apply(request, runner, "Birch Bakery LLC", 2, await uprightPhoto(page));
  await apply(request, runner, "Cedar Bakery LLC", 3);
  await runner.settle();
  await page.goto("/team");
  await heading(page, "Merchants waiting");
  await expect(menu(page).getByRole("link", { name: "Work 3" })).toBeVisible();
  await expect(page.getByRole("row", { name: /Alder/ })).toContainText("$42,000");
  await inspect(page, "work");

  let clicks = 0;
  await page.exposeFunction("countClick", () => clicks++);
  await page.evaluate("addEventListener('pointerdown', () => countClick(), true)");
  const [viewer, dialog] = [page.getByRole("region", { name: "Document preview" }), page.getByRole("dialog")];

  await test.step("with the mouse", async () => {
    await press(page, "Next case");
    await heading(page, "Alder Bakery LLC");
    await expect(viewer.getByRole("img")).toHaveCount(3);
    await viewer.hover();
    await expect(async () => {
      await page.mouse.wheel(0, 400);
      await expect(viewer).toContainText("3 of 3 seen", { timeout: 300 });
    }).toPass({ intervals: [0] });
    await press(page, "Verify and approve");
    await expect(dialog.getByRole("group", { name: "What it rests on" })).toContainText("seen all 3 documents");
    await expect(dialog.getByRole("group", { name: "What is amiss" })).toContainText("No list is loaded");
    await inspect(page, "case-approve");
    await confirm(page);
    await heading(page, "Birch Bakery LLC");
    expect(clicks).toBe(3);
  });

  await test.step("with the keyboard", async () => {
    const photo = viewer.getByRole("img", { name: /Government ID/ });
    const drawn = () =>
      photo.evaluate((canvas: HTMLCanvasElement) => {
        const isRed = (x: number, y: number) => canvas.getContext("2d")!.getImageData(x, y, 1, 1).data[0]! > 200;
        const { width, height } = canvas.getBoundingClientRect();
        return { shape: (height / width).toFixed(1), left: isRed(5, 5), right: isRed(canvas.width - 5, 5) };
      });
    await expect(viewer.getByRole("img")).toHaveCount(3);
    await page.keyboard.press("a");
    await expect(dialog.getByRole("group", { name: "What is amiss" })).toContainText(/not seen:.*Government ID/);
    await page.keyboard.press("Escape");
    await expect(async () => {
      await page.keyboard.press("j");
      await expect(viewer).toContainText("3 of 3 seen", { timeout: 500 });
    }).toPass({ intervals: [0] });
    expect(await drawn()).toEqual({ shape: "2.0", left: true, right: true });
    await page.keyboard.press("r");
    await expect.poll(drawn).toEqual({ shape: "0.5", left: false, right: true });
    const { width } = (await photo.boundingBox())!;
    await page.keyboard.press("z");
    expect((await photo.boundingBox())!.width).toBeGreaterThan(width * 1.4);
    await page.keyboard.press("w");
    await expect(photo).toBeInViewport({ ratio: 1 });
    await page.keyboard.press("f");
    await expect.poll(() => page.evaluate(() => document.fullscreenElement?.ariaLabel)).toBe("Document preview");
    await page.keyboard.press("f");
    await page.keyboard.press("a");
    await expect(dialog).toContainText("seen all 3 documents");
    await page.keyboard.press("Enter");
    await heading(page, "Cedar Bakery LLC");
    expect(clicks).toBe(3);
  });

  await test.step("a request starts from its document, and outlives Escape", async () => {
    await press(viewer, "Ask about Business registration");
    await expect(field(dialog, "What they should do")).toBeFocused();
    await fill(dialog, { "Saved reason": "This document has expired. Please send one that is still valid." });
    await page.keyboard.press("Escape");
    await press(page, "Ask about Account holder");
    await page.keyboard.type("Use the legal name.");
    await expect(field(dialog, "What they should do").first()).toHaveValue(/has expired/);
    await expect(field(dialog, "Problem").first()).toHaveValue("expired");
    await inspect(page, "case-request-saved");
    await confirm(page);
    await heading(page, "Merchants waiting");
    await expect(page.getByText("Nothing waits", { exact: true })).toBeVisible();
  });

  await test.step("each stage left its event, and the charts have them", async () => {
    await follow(menu(page), "Merchants");
    await follow(page, "Alder Bakery LLC");
    await expect(page.getByText("Passed by hand: no list was loaded")).toBeVisible();
    await follow(page, "Timeline");
    const timeline = page.getByRole("region", { name: "Timeline" });
    await expect(timeline).toContainText(/approved the case.*recorded no sanctions hit.*verified the documents/);
    await expect(page.getByRole("main")).not.toContainText(/[0-9a-f]{12}|[a-z]_[a-z]/);
    await follow(page, "Charts");
    await expect(page.getByRole("region", { name: "Approvals" })).toContainText("Local Admin2");
    await expect(page.getByRole("region", { name: "Most often asked for again" })).toContainText("Account holder1");
    await inspect(page, "charts");
  });
});

test("fees are corrected to a tier, and a payout change is withdrawn or refused with its reason", async ({
  page,
  request,
  runner,
  staff,
}) => {
  const { id, invite } = await provisioned(request, runner, { requested_modules: ["pay"] });
  await call(request, `${invite.replace("invite", "invites")}/accept`, { password: PASSWORD });
  const desk = await staff();
  await follow(desk, "Tiers and reasons");
  await press(desk, "Add a tier");
  await fill(desk, { Name: "Gold", Code: "gold", Fee: "card_percent", Amount: "175" });
  await press(desk, "Save");
  await expect(desk.getByRole("alert")).toContainText("0 to 100 percent");
  await fill(desk, { Amount: "1.75" });
  await confirm(desk);
  await inspect(desk, "presets");
  await desk.goto(`/team/merchants/${id}`);
  await press(desk, "Correct fees");
  await desk.getByLabel("Gold").check();
  await fill(desk, { Reason: "The contract says so." });
  await confirm(desk);
  await expect(desk.getByRole("region", { name: "Overview" })).toContainText("Card percent: 1.75");

  const email = SIGNUP.contact_email;
  await call(request, "/auth/password-reset", { email });
  const token = (await runner.mailedLink(email, "/reset-password/")).split("/").pop();
  await request.put("/api/v1/auth/password-reset", { data: { token, password: PASSWORD } });
  await page.goto("/settings");
  await signIn(page, { email, password: PASSWORD });
  await follow(page, "Payout account");
  async function ask() {
    await press(page, "Ask for a change");
    await fill(page, { "Account holder": "Someone Else", IBAN: "SA9799000000001234567890", "Your password": PASSWORD });
    await field(page, "Voided check or bank letter").setInputFiles(pdf("letter.pdf", "Bank letter"));
    await confirm(page);
  }
  await ask();
  await inDialog(page, "Withdraw the request");
  await expect(page.getByText("was withdrawn")).toBeVisible();
  await ask();

  await desk.reload();
  await expect(desk.getByRole("region", { name: /change its bank account/ })).toContainText(
    /Does not match.*owner@sanabel.example.*Gave their password.*letter.pdf/,
  );
  await expect(desk.getByRole("img", { name: "Proof of the new account, page 1" })).toBeVisible();
  await inspect(desk, "case-payout");
  await inDialog(desk, "Reject change", { "What the owners are told": "The account is not the bakery's." });
  await page.getByRole("combobox").filter({ hasText: "العربية" }).selectOption("ar");
  await page.reload();
  await expect(page.getByText("The account is not the bakery's.")).toBeVisible();
  await press(page, "طلب تغيير");
  await inspect(page, "payout-refused-ar");
});
