import { ApiError, hasCode } from "../api/ApiError";
import { send } from "../api/transport";

interface Tokens {
  access_token: string;
  platform_token?: string | null;
}

export interface Session {
  /** `lapsed` is a session that ended under an open page, which stays as it is until its user signs in again. */
  status: "unknown" | "signed_out" | "signed_in" | "lapsed";
  /** Whether staff have given their authenticator code. */
  elevated: boolean;
}

// Both tokens are short-lived and live only here. What renews them is a cookie that scripts cannot read.
let accessToken: string | undefined;
let platformToken: string | undefined;
let organizationId: string | undefined;
let session: Session = { status: "unknown", elevated: false };
let renewing: Promise<boolean> | undefined;
const listeners = new Set<() => void>();

export const currentSession = () => session;

export function watchSession(listener: () => void) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

function announce(status: Session["status"]) {
  const elevated = platformToken !== undefined;
  if (status === session.status && elevated === session.elevated) return;
  session = { status, elevated };
  listeners.forEach((listener) => listener());
}

export function beginSession(tokens: Tokens) {
  accessToken = tokens.access_token;
  platformToken = tokens.platform_token ?? undefined;
  announce("signed_in");
}

export function elevate(token: string) {
  platformToken = token;
  announce(session.status);
}

/** Names the organization that later requests are about, for a user who has several. */
export function actFor(id: string | undefined) {
  organizationId = id;
}

function post(path: string) {
  const headers = { "Content-Type": "application/json" };
  return new Request(new URL(`/api/v1${path}`, location.href), { method: "POST", headers, body: "{}" });
}

/** Whose token it is. Only to notice a change of user: the server alone decides what a token is worth. */
function subject(token: string): unknown {
  return JSON.parse(atob(token.split(".")[1]?.replaceAll("-", "+").replaceAll("_", "/") ?? "")).sub;
}

async function exchangeCookie() {
  try {
    const { data: tokens }: { data: Tokens } = await (await send(post("/auth/token"))).json();
    // Another tab signed in as someone else. This page's data and half-typed answers are not theirs.
    if (accessToken && subject(accessToken) !== subject(tokens.access_token)) {
      location.reload();
      return false;
    }
    beginSession(tokens);
    return true;
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 401) throw error;
    announce(accessToken ? "lapsed" : "signed_out");
    return false;
  }
}

/** Gets fresh tokens, and tells whether there is a session. The cookie changes with each use, so tabs take turns. */
export function renewSession() {
  const inTurn = async () =>
    navigator.locks ? navigator.locks.request("gangway.session", exchangeCookie) : exchangeCookie();
  return (renewing ??= inTurn().finally(() => (renewing = undefined)));
}

function authorized(original: Request) {
  const request = original.clone();
  if (accessToken) request.headers.set("Authorization", `Bearer ${accessToken}`);
  if (platformToken) request.headers.set("X-Platform-Token", `Bearer ${platformToken}`);
  if (organizationId) request.headers.set("X-Organization-Id", organizationId);
  return request;
}

/** Sends a request as the signed-in user. If a token has run out, it is renewed and the request goes again. */
export async function authorizedFetch(request: Request) {
  try {
    return await send(authorized(request));
  } catch (error) {
    const expired = accessToken && hasCode(error, "UNAUTHENTICATED", "PLATFORM_TOKEN_REQUIRED");
    if (!expired || session.status === "lapsed" || !(await renewSession())) throw error;
    return send(authorized(request));
  }
}

const farewells = new Set<() => Promise<unknown>>();

/** Registers work that must be finished while the session still exists. */
export function beforeSignOut(task: () => Promise<unknown>) {
  farewells.add(task);
  return () => void farewells.delete(task);
}

/** Does that work, and tells whether none of it is left. */
export const finishWork = async () => !(await Promise.all([...farewells].map((task) => task()))).includes(false);

export async function signOut(destination: string) {
  await finishWork();
  await authorizedFetch(post("/auth/logout")).catch((error) => {
    if (!hasCode(error, "UNAUTHENTICATED")) throw error;
  });
  // A full load leaves nothing of this user in memory.
  location.assign(destination);
  // Nor may the Back button bring this page back from the browser's cache.
  addEventListener("pageshow", () => location.reload());
}
