import type { paths } from "gangway-api";
import createClient from "openapi-fetch";

export const GANGWAY_URL = process.env.GANGWAY_URL ?? "http://127.0.0.1:3000";

export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export const isRefusal = (error: unknown, code: string) => error instanceof Refusal && error.code === code;

/** A client whose paths, bodies and replies are typed from the OpenAPI document. It throws a refusal. */
export function connect(headers: Record<string, string> = {}) {
  const client = createClient<paths>({ baseUrl: `${GANGWAY_URL}/api/v1`, headers });
  client.use({
    async onResponse({ response }) {
      if (response.ok) return;
      const { error } = (await response.json()) as { error: { code: string; message: string } };
      throw new Refusal(error.code, error.message);
    },
  });
  return client;
}

export type Gangway = ReturnType<typeof connect>;

/** A reply's body: `data`, and for a list `meta`. */
export const reply = async <Body>(call: Promise<{ data?: Body }>) => (await call).data as Body;
