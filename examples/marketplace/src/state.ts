// The marketplace's database, as one file.

import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import type { components } from "gangway-api";

export interface Seller {
  /** Gangway knows it as `external_id`. */
  id: string;
  shop: string;
  email: string;
  /** Stands in for the marketplace's own sign-in. */
  cookie: string;
  /** Our copy of what Gangway says. */
  onboarding?: { status: components["schemas"]["Status"]; hasWork: boolean; canSell: boolean; canBePaid: boolean };
}

export interface Credentials {
  key: string;
  webhookSecret: string;
}

interface State {
  sellers: Seller[];
  credentials?: Credentials;
  /** How far we have read Gangway's events. */
  cursor?: string;
}

const FILE = process.env.MARKETPLACE_STATE ?? "state.json";

export const state: State = existsSync(FILE) ? JSON.parse(readFileSync(FILE, "utf8")) : { sellers: [] };

export function save() {
  writeFileSync(`${FILE}.new`, JSON.stringify(state, null, 2), { mode: 0o600 });
  renameSync(`${FILE}.new`, FILE);
}
