import type { Schema } from "../api/client";

export type RequestCode = Schema<"RequestCode">;

export const REQUEST_CODES = Object.keys({
  information_requested: true,
  missing: true,
  mismatch: true,
  unreadable: true,
  expired: true,
} satisfies Record<RequestCode, true>) as RequestCode[];

/** Whether a finding is a reviewer's request, whose reason is in their own words. */
export const isRequest = (finding: { code: string }) => REQUEST_CODES.some((code) => code === finding.code);
