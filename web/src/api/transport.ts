import { reasonsLoading } from "../i18n/loadReasons";
import { ApiError } from "./ApiError";

/** API Gateway gives up at 30 seconds, so a request that takes longer has lost its connection. */
const PATIENCE = 35_000;

/** Keys of the POSTs whose outcome is unknown, by address and body. */
const unsettled = new Map<string, string>();

/**
 * Sends one request and throws its refusal. A POST gets an `Idempotency-Key`, and keeps it until the server has
 * answered, so pressing the button again after a lost reply cannot do the thing twice.
 */
export async function send(request: Request) {
  const identity = request.method === "POST" ? `${request.url} ${await request.clone().text()}` : undefined;
  if (identity) {
    const key = unsettled.get(identity) ?? request.headers.get("Idempotency-Key") ?? crypto.randomUUID();
    unsettled.set(identity, key);
    request.headers.set("Idempotency-Key", key);
  }
  const response = await fetch(request, { signal: AbortSignal.timeout(PATIENCE) }).catch(() => {
    throw ApiError.network();
  });
  const refusal = response.ok ? undefined : await ApiError.from(response);
  if (identity && !refusal?.passing) unsettled.delete(identity);
  if (!refusal) return response;
  await reasonsLoading;
  throw refusal;
}
