import type { Schema } from "../../api/client";
import type { Tone } from "../../ui/Badge";

export const OUTCOMES: Record<Schema<"RuleOutcome">, [label: string, tone: Tone]> = {
  approved: ["Approved by rule", "good"],
  stages_passed: ["KYC and screening passed by rule", "good"],
  document_requested: ["Document requested", "warn"],
  waiting: ["Waiting for an answer", "info"],
  needs_person: ["Left to a person", "neutral"],
  rated: ["Rated after approval", "neutral"],
};

export const OBSTACLES: Record<Schema<"Obstacle">, string> = {
  no_rule_approves: "No rule approves it",
  rule_failed: "A rule failed while it ran",
  hits: "It has a screening hit",
  no_list: "No sanctions list is loaded",
  stale_list: "A screening list is out of date",
  no_name: "It has no name to screen",
  screening_pending: "Screening has yet to answer",
  check_failed: "A check failed",
  check_awaited: "A check has yet to answer",
  second_person: "It takes two people",
  document_missing: "A required document is missing",
  with_staff: "Staff have begun on it",
  contract_or_fees: "The contract and the fees are left to staff",
  refused: "Its approval was refused",
};
