import type { components, paths } from "gangway-api";
import createClient from "openapi-fetch";
import { isLinkSession, linkFetch } from "../session/link";
import { authorizedFetch } from "../session/session";

/** Typed from docs/openapi.json. A refusal is thrown as an `ApiError`. */
export const api = createClient<paths>({
  baseUrl: "/api/v1",
  fetch: (request) => (isLinkSession() ? linkFetch(request) : authorizedFetch(request)),
});

export type Schema<Name extends keyof components["schemas"]> = components["schemas"][Name];

type Success<Operation> = Operation extends { responses: infer Responses }
  ? Responses[keyof Responses & (200 | 201 | 202)]
  : never;
type Json<Message> = Message extends { content: { "application/json": infer Content } } ? Content : never;
type Method = "get" | "post" | "put" | "patch" | "delete";

/** The `data` that a route answers with. */
export type Data<Path extends keyof paths, M extends Method = "get"> =
  Json<Success<paths[Path][M]>> extends { data: infer Value } ? Value : never;

/** The JSON that a route takes. */
export type Body<Path extends keyof paths, M extends Method = "post"> = paths[Path][M] extends {
  requestBody?: infer Request;
}
  ? Json<NonNullable<Request>>
  : never;

/** A reply's whole body: for a list, `data` and `meta`. */
export async function whole<Reply>(call: Promise<{ data?: Reply }>) {
  return (await call).data as Reply;
}

export async function data<Value>(call: Promise<{ data?: { data: Value } }>) {
  return (await whole(call)).data;
}

/** The query parameters that a route takes. */
export type Query<Path extends keyof paths> = paths[Path]["get"] extends { parameters: { query?: infer Params } }
  ? NonNullable<Params>
  : never;
