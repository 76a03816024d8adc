import { ApiError } from "../api/ApiError";

export type Changes = Record<string, unknown>;

export interface Saving {
  /** `waiting` retries by itself; `conflict` and `refused` need the applicant. */
  status: "idle" | "saving" | "saved" | "waiting" | "conflict" | "refused";
  /** What was typed and is not on the server, by path. */
  unsaved: Changes;
  /** Why a path was turned away. It is sent again once it has been changed. */
  refusals: Record<string, unknown>;
}

export interface Server {
  save(step: string, changes: Changes): Promise<unknown>;
  /** Fetches the latest version, which the next save then names. */
  reload(): Promise<unknown>;
}

const PAUSE = 600;
const RETRY_DELAYS = [1_000, 2_000, 4_000, 8_000, 15_000];
const CONFLICT = "VERSION_CONFLICT";

const stepOf = (path: string) => path.slice(0, path.indexOf("."));
const pick = (record: Changes, keep: (path: string) => boolean) =>
  Object.fromEntries(Object.entries(record).filter(([path]) => keep(path)));
const isConflict = (error: unknown) => error instanceof ApiError && error.code === CONFLICT;

/**
 * Saves answers a moment after they are typed, one request at a time. An answer is forgotten only when the server has
 * it. It is held in memory alone: it may be an identity or bank number, which must not reach the disk.
 */
export class Autosave {
  private state: Saving = { status: "idle", unsaved: {}, refusals: {} };
  private listeners = new Set<() => void>();
  private timer?: ReturnType<typeof setTimeout>;
  private running?: Promise<void>;
  private failures = 0;

  constructor(private server: Server) {}

  snapshot = () => this.state;

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  set(path: string, value: unknown) {
    // Setting a group, as when a person is removed, overrides whatever was waiting inside it.
    const outside = (other: string) => other !== path && !other.startsWith(`${path}.`);
    this.update({
      status: this.state.status === "waiting" ? "waiting" : "saving",
      unsaved: { ...pick(this.state.unsaved, outside), [path]: value },
      refusals: pick(this.state.refusals, outside),
    });
    this.schedule(PAUSE);
  }

  /** Saves now, and tells whether everything is on the server. */
  flush = async () => {
    clearTimeout(this.timer);
    this.running ??= this.run().finally(() => (this.running = undefined));
    await this.running;
    return Object.keys(this.state.unsaved).length === 0;
  };

  /** Ends a conflict with another tab: `mine` saves over its answers, `theirs` drops what was typed here. */
  async resolve(winner: "mine" | "theirs") {
    const { unsaved, refusals } = this.state;
    const undisputed = (path: string) => !isConflict(refusals[path]);
    this.update({
      status: "saving",
      refusals: pick(refusals, undisputed),
      unsaved: winner === "mine" ? unsaved : pick(unsaved, undisputed),
    });
    await this.flush();
  }

  /** Gives up the answers that the server turned away. */
  async dropRefused() {
    const { unsaved, refusals } = this.state;
    this.update({ status: "saving", refusals: {}, unsaved: pick(unsaved, (path) => !(path in refusals)) });
    await this.flush();
  }

  stop() {
    clearTimeout(this.timer);
    this.update({ status: "idle", unsaved: {}, refusals: {} });
  }

  private async run() {
    for (let batch = this.nextBatch(); batch; batch = this.nextBatch()) {
      const { step, changes } = batch;
      try {
        await this.server.save(step, changes);
        this.failures = 0;
        const { unsaved } = this.state;
        this.update({ unsaved: pick(unsaved, (path) => !(path in changes) || changes[path] !== unsaved[path]) });
      } catch (error) {
        if (error instanceof ApiError && (error.passing || error.status === 401)) {
          this.update({ status: "waiting" });
          return this.schedule(RETRY_DELAYS[Math.min(this.failures++, RETRY_DELAYS.length - 1)]);
        }
        await this.refuse(changes, error);
      }
    }
    const refusals = Object.values(this.state.refusals);
    if (refusals.length > 0) this.update({ status: refusals.some(isConflict) ? "conflict" : "refused" });
    else if (this.state.status !== "idle") this.update({ status: "saved" });
  }

  private nextBatch() {
    const ready = pick(this.state.unsaved, (path) => !(path in this.state.refusals));
    const [first] = Object.keys(ready);
    return first && { step: stepOf(first), changes: pick(ready, (path) => stepOf(path) === stepOf(first)) };
  }

  private async refuse(changes: Changes, error: unknown) {
    await this.server.reload();
    // After a lost reply, the other writer is most likely this tab's own earlier request.
    const afterLostReply = this.failures > 0;
    this.failures = 0;
    if (isConflict(error) && afterLostReply) return;
    const sent = Object.keys(changes);
    const named = sent.filter((path) => error instanceof ApiError && path in error.fields);
    const blamed = (named.length > 0 ? named : sent).filter((path) => path in this.state.unsaved);
    this.update({ refusals: { ...this.state.refusals, ...Object.fromEntries(blamed.map((path) => [path, error])) } });
  }

  private schedule(delay?: number) {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.flush, delay);
  }

  private update(change: Partial<Saving>) {
    this.state = { ...this.state, ...change };
    this.listeners.forEach((listener) => listener());
  }
}
