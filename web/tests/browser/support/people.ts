import { expect, type APIRequestContext, type Page } from "@playwright/test";
import type { Runner } from "./runner";
import { signIn } from "./test";

export const PASSWORD = "harbour lantern quince 41";

/** Calls the API directly, to reach the state that a test starts from. */
export async function call(
  request: APIRequestContext,
  path: string,
  body?: object,
  headers: Record<string, string> = {},
) {
  const method = body ? "POST" : "GET";
  const response = await request.fetch(`/api/v1${path}`, {
    method,
    data: body,
    headers: { "Idempotency-Key": crypto.randomUUID(), ...headers },
  });
  expect(response.ok(), `${path}: ${await response.text()}`).toBe(true);
  return (await response.json()).data;
}

/** Registers and verifies an account, then signs in to it on the sign-in page. */
export async function newAccount(page: Page, runner: Runner, email: string, requested_role: string) {
  await call(page.request, "/auth/register", { email, password: PASSWORD, requested_role });
  const token = (await runner.mailedLink(email, "/verify-email/")).split("/").pop();
  await call(page.request, "/auth/verify-email", { token });
  await page.goto("/login");
  await signIn(page, { email, password: PASSWORD });
}

export const SIGNUP = {
  company_name: "Sanabel Bakery",
  legal_name_ar: "مخبز السنابل",
  cr_number: "1010123456",
  contact_email: "owner@sanabel.example",
  contact_phone: "+966500000001",
  requested_modules: ["retail"],
};

export async function signUp(request: APIRequestContext, changes: object = {}): Promise<string> {
  return (await call(request, "/signup", { ...SIGNUP, ...changes })).id;
}

/** The headers of the first admin. */
export async function asAdmin(request: APIRequestContext, runner: Runner) {
  const { email, password } = runner.credentials.admin;
  const Authorization = `Bearer ${(await call(request, "/auth/login", { email, password })).access_token}`;
  const { platform_token } = await call(
    request,
    "/auth/platform-token",
    { code: await runner.code("admin") },
    { Authorization },
  );
  return { Authorization, "X-Platform-Token": `Bearer ${platform_token}` };
}

/** Takes a signup through review and provisioning, and gives the case's id and its owner's invite. */
export async function provisioned(
  request: APIRequestContext,
  runner: Runner,
  changes: { requested_modules?: string[]; company_name?: string } = {},
) {
  const [id, admin] = [await signUp(request, changes), await asAdmin(request, runner)];
  const steps = {
    kyc_review: { verified: true },
    screening: { sanctions: "clear", pep: "clear", risk_score: 10 },
    contract: { signed_doc_url: "https://contracts.example/1", signed_at: "2026-01-05" },
    ...(changes.requested_modules?.includes("pay") && { mdr_assign: { tier: "tier_1", fees: { mada_bps: 80 } } }),
    approve: {},
  };
  for (const [step, body] of Object.entries(steps)) await call(request, `/platform/signups/${id}/${step}`, body, admin);
  const { owner_invite_url } = await call(request, "/platform/tenants/provision", { signup_id: id }, admin);
  return { id, invite: new URL(owner_invite_url).pathname };
}
