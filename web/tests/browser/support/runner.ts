import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

const web = resolve(import.meta.dirname, "../../..");
const program =
  process.env.GANGWAY_BIN ?? resolve(web, "..", process.env.CARGO_TARGET_DIR ?? "target", "debug/gangway");

/** Whatever the machine's own AWS settings are, nothing here can reach an account. */
const NO_AWS = {
  AWS_ACCESS_KEY_ID: "test",
  AWS_SECRET_ACCESS_KEY: "test",
  AWS_ENDPOINT_URL: "http://127.0.0.1:1",
  AWS_EC2_METADATA_DISABLED: "true",
};

export type StaffRole = "admin" | "staff";
export type Runner = Awaited<ReturnType<typeof startRunner>>;

/** Starts the real `gangway` on a free port with an empty data folder, serving the pages in dist/. */
export async function startRunner(flags: string[]) {
  if (!existsSync(program)) throw new Error(`${program} is missing. Run \`cargo build\`, or set GANGWAY_BIN.`);
  const folder = await mkdtemp(join(tmpdir(), "gangway-web-"));
  const options = [
    "--port",
    "0",
    "--data-dir",
    folder,
    "--signup-limit",
    "100",
    "--web-dir",
    join(web, "dist"),
    ...flags,
  ];
  const child = spawn(program, options, { env: { ...process.env, ...NO_AWS } });
  const exited = once(child, "exit");
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));

  while (!existsSync(join(folder, "endpoints.json"))) {
    if (child.exitCode !== null) throw new Error(`The runner stopped:\n${log}`);
    await pause(50);
  }
  const read = async (name: string) => JSON.parse(await readFile(join(folder, name), "utf8"));
  const url: string = (await read("endpoints.json")).url.replace(/\/$/, "");
  const credentials: Record<StaffRole, { email: string; password: string }> = await read("credentials.json");

  async function tool(path: string, body?: object) {
    const response = await fetch(`${url}/_local/${path}`, body && { method: "POST", body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`/_local/${path}: ${await response.text()}`);
    return (await response.json()).data;
  }

  return {
    url,
    folder,
    credentials,
    log: () => log,
    settle: () => tool("settle", {}),
    runTimers: () => tool("schedules/timers", {}),
    mail: (): Promise<{ to: string; subject: string; text: string }[]> => tool("mail"),
    advance: (seconds: number) => tool("clock", { advance_seconds: seconds }),

    /** An authenticator code works once, so the clock is moved on to a fresh one. */
    async code(role: StaffRole): Promise<string> {
      await this.advance(30);
      return (await tool("codes"))[role];
    },

    /** The path of the link in the newest mail to an address that has one starting so. */
    async mailedLink(to: string, start: string) {
      await this.settle();
      const mail: { to: string; text: string }[] = await tool("mail");
      const links = mail
        .filter((letter) => letter.to === to)
        .flatMap((letter) => letter.text.match(new RegExp(`${start}[\\w.-]*`)) ?? []);
      if (links.length === 0) throw new Error(`No mail to ${to} links to ${start}.`);
      return links.at(-1)!;
    },

    /** The code in the newest mail to an address. */
    async mailedCode(to: string) {
      await this.settle();
      const mail: { to: string; text: string }[] = await tool("mail");
      return mail.findLast((letter) => letter.to === to)?.text.match(/^\d{6}$/m)?.[0] ?? "";
    },

    async stop() {
      child.kill("SIGKILL");
      await exited;
      await rm(folder, { recursive: true, force: true });
    },
  };
}
