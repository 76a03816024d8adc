import type { Body, Schema } from "../../api/client";
import { numeric } from "../vocabulary";

/** A rule as its inputs hold it. */
export interface DraftRule {
  /** Stays with the rule when others are added or removed. */
  key: number;
  name: string;
  when: string;
  approve: boolean;
  second_person: boolean;
  score: string;
  risk_level: string;
  assign: string;
  document: string;
  label: string;
  reason: string;
}

type SentRule = Body<"/admin/policy", "put">["rules"][number];

let keys = 0;

export function toDraft({ name, when, then }: Schema<"PolicyRule">): DraftRule {
  return {
    key: keys++,
    name,
    when,
    approve: then.approve ?? false,
    second_person: then.second_person ?? false,
    score: then.score?.toString() ?? "",
    risk_level: then.risk_level ?? "",
    assign: then.assign ?? "",
    document: then.require_document?.field.replace(/^documents\./, "") ?? "",
    label: then.require_document?.label ?? "",
    reason: then.require_document?.reason ?? "",
  };
}

export function toSend({ name, when, document, label, reason, ...rule }: DraftRule): SentRule {
  return {
    name,
    when,
    then: {
      approve: rule.approve || undefined,
      second_person: rule.second_person || undefined,
      score: rule.score.trim() ? numeric(rule.score) : undefined,
      risk_level: (rule.risk_level || undefined) as Schema<"RiskLevel"> | undefined,
      assign: rule.assign || undefined,
      require_document: document.trim() ? { field: document, label, reason } : undefined,
    },
  };
}

/** Fills what has not been typed yet, so that only what is wrong is shown while a rule is being written. */
export function toCheck(rule: DraftRule): SentRule {
  const { name, when, then } = toSend(rule);
  return {
    name: name.trim() || `Unnamed ${rule.key}`,
    when: when.trim() ? when : "true",
    then: { ...then, approve: rule.approve },
  };
}

export function summary(rule: DraftRule) {
  return [
    rule.approve && "Approves",
    rule.score && `Score ${rule.score}`,
    rule.risk_level && `Risk ${rule.risk_level}`,
    rule.document && "Requires a document",
    rule.second_person && "Second person",
    rule.assign && "Assigns",
  ].filter((effect) => typeof effect === "string" && effect !== "") as string[];
}
