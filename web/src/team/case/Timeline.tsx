import type { Schema } from "../../api/client";
import { formatTime } from "../../i18n/format";
import { humanize } from "../../i18n/translate";
import { Card } from "../../ui/Page";
import { Evidence } from "../trust/Approvals";
import type { CaseProps } from "./case";

const ACTIONS: Partial<Record<string, string>> = {
  created: "Application started",
  kyc_review: "KYC reviewed",
  kyc_submitted: "KYC documents sent",
  screening: "Screening recorded",
  contract: "Contract recorded",
  mdr_assign: "Fees assigned",
  approve: "Approved",
  reject: "Rejected",
  request_info: "Information requested",
  revealed: "Sensitive answer revealed",
};

/** Hashes and ids prove things in the exported case file, but tell a reader nothing. */
const TECHNICAL = /sha256|hash|digest|^basis$|^evidence$|_ids?$|^consents$|^assigned_to$|^code$/;

function describe(value: unknown): string {
  if (Array.isArray(value)) return value.map(describe).filter(Boolean).join("; ");
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object" || value === null) return String(value ?? "");
  const members = Object.entries(value).filter(([key, member]) => !TECHNICAL.test(key) && describe(member));
  return members.map(([key, member]) => `${humanize(key)}: ${describe(member)}`).join(" · ");
}

export function Events({ events }: { events: Schema<"AuditEvent">[] }) {
  if (events.length === 0) return <p className="muted">Nothing yet.</p>;
  return (
    <ol className="timeline">
      {events.toReversed().map(({ action, at, actor_name, data }, index) => (
        <li key={index}>
          <strong>{ACTIONS[action] ?? humanize(action)}</strong>
          <span className="subline">{[formatTime(at), actor_name].filter(Boolean).join(" · ")}</span>
          <p className="small prose">{describe(data)}</p>
        </li>
      ))}
    </ol>
  );
}

export function Timeline({ detail }: CaseProps) {
  return (
    <div className="case">
      <Card title="Timeline" lead="Newest first.">
        <Events events={detail.audit_log} />
      </Card>
      <div className="stack">
        <Evidence detail={detail} />
        <Card title="Who saw the documents">
          <Events events={detail.access_log} />
        </Card>
      </div>
    </div>
  );
}
