// The least loop that speaks Lambda's Runtime API. AWS's own Node runtime does more before the handler is loaded.
import { Agent, request } from "node:http";
import { env, stderr } from "node:process";
import { text } from "node:stream/consumers";

import { handler } from "./me.js";

const agent = new Agent({ keepAlive: true });
const base = `http://${env.AWS_LAMBDA_RUNTIME_API}/2018-06-01/runtime/invocation`;

function call(method, path, body) {
  return new Promise((resolve, reject) => {
    request(`${base}/${path}`, { method, agent }, resolve).on("error", reject).end(body);
  });
}

async function serve() {
  for (;;) {
    const next = await call("GET", "next");
    const id = next.headers["lambda-runtime-aws-request-id"];
    const result = await handler(JSON.parse(await text(next)));
    stderr.write(`${JSON.stringify({ timestamp: new Date(), level: "INFO", id, status: result.statusCode })}\n`);
    await text(await call("POST", `${id}/response`, JSON.stringify(result)));
  }
}

serve();
