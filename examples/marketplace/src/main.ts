import { randomUUID } from "node:crypto";
import { createServer, type IncomingMessage } from "node:http";
import { text } from "node:stream/consumers";
import { Webhook, WebhookVerificationError } from "standardwebhooks";
import { connect, GANGWAY_URL } from "./gangway";
import { credentials } from "./local-setup";
import { catchUp, linkFor, refresh } from "./onboarding";
import { errorPage, joinPage, shopPage, standing } from "./pages";
import { save, state } from "./state";

const PORT = Number(process.env.PORT ?? 4242);
const ORIGIN = `http://127.0.0.1:${PORT}`;

const { key, webhookSecret } = await credentials(`${ORIGIN}/webhooks`);
const gangway = connect({ Authorization: `Bearer ${key}` });

interface Answer {
  status: number;
  body?: string;
  headers?: Record<string, string>;
}

const show = (body: string): Answer => ({ status: 200, body });
const redirect = (location: string, headers = {}): Answer => ({ status: 303, headers: { location, ...headers } });

async function receiveEvent(request: IncomingMessage): Promise<Answer> {
  // The signature is of the exact bytes, so they are checked before they are parsed.
  const event = new Webhook(webhookSecret).verify(await text(request), request.headers as Record<string, string>);
  await refresh(gangway, (event as { data: { external_id?: string } }).data.external_id);
  return { status: 204 };
}

async function join(request: IncomingMessage): Promise<Answer> {
  const form = new URLSearchParams(await text(request));
  const [shop, email] = [form.get("shop")?.trim(), form.get("email")?.trim()];
  if (!shop || !email) return { status: 422, body: errorPage("Give a shop name and an email address.") };
  const seller = { id: `seller-${randomUUID().slice(0, 8)}`, shop, email, cookie: randomUUID() };
  state.sellers.push(seller);
  save();
  return redirect("/", { "set-cookie": `seller=${seller.cookie}; HttpOnly; SameSite=Lax` });
}

async function route(request: IncomingMessage): Promise<Answer> {
  const asked = `${request.method} ${new URL(request.url ?? "/", ORIGIN).pathname}`;
  if (asked === "POST /webhooks") return receiveEvent(request);
  if (asked === "POST /join") return join(request);

  // A link opens the seller's application, so only that seller may be given one.
  const cookie = request.headers.cookie?.match(/\bseller=([\w-]+)/)?.[1];
  const seller = state.sellers.find((seller) => seller.cookie === cookie);
  if (!seller || asked === "GET /join") return show(joinPage());
  switch (asked) {
    case "GET /":
      return show(shopPage(seller));
    case "GET /standing":
      return show(standing(seller));
    case "GET /sell":
      return redirect(await linkFor(gangway, seller, ORIGIN));
    case "GET /return":
      // Coming back proves nothing: they may have left halfway.
      await refresh(gangway, seller.id);
      return redirect("/");
    default:
      return { status: 404, body: errorPage("There is no such page.") };
  }
}

function failed(error: Error): Answer {
  console.error(error.message);
  return { status: error instanceof WebhookVerificationError ? 400 : 502, body: errorPage(error.message) };
}

await catchUp(gangway);
setInterval(() => catchUp(gangway).catch(failed), 60_000);

createServer(async (request, response) => {
  const { status, body, headers } = await route(request).catch(failed);
  response.writeHead(status, { "content-type": "text/html; charset=utf-8", "cache-control": "no-store", ...headers });
  response.end(body);
}).listen(PORT, "127.0.0.1", () => {
  console.log(`To call the API as it does:\n  export GANGWAY_URL=${GANGWAY_URL} GANGWAY_KEY=${key}`);
  console.log(`The example marketplace is at ${ORIGIN}`);
});
