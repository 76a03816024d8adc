import type { Schema } from "../../api/client";
import { answersText } from "../../application/answers.text";
import { fullLabel } from "../../application/form";
import { formatTime } from "../../i18n/format";
import { humanize, useText } from "../../i18n/translate";
import { Card } from "../../ui/Page";
import { Evidence } from "../trust/Approvals";
import type { CaseProps } from "./case";

const ACTIONS: Partial<Record<string, string>> = {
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

const FIELD = /^(business|owners|bank|products|documents|review)\.[\w.-]+$/;

type Namer = (path: string) => string;

function describe(value: unknown, name: Namer): string {
  if (Array.isArray(value))
    return value
      .map((member) => describe(member, name))
      .filter(Boolean)
      .join("; ");
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string" && FIELD.test(value)) return name(value);
  if (typeof value !== "object" || value === null) return String(value ?? "");
  const members = Object.entries(value).filter(([key, member]) => !TECHNICAL.test(key) && describe(member, name));
  return members
    .map(([key, member]) => `${key === "pep" ? "PEP" : humanize(key)}: ${describe(member, name)}`)
    .join(" · ");
}

export function Events({ events, name = humanize }: { events: Schema<"AuditEvent">[]; name?: Namer }) {
  if (events.length === 0) return <p className="muted">Nothing yet.</p>;
  return (
    <ol className="timeline">
      {events.toReversed().map(({ action, at, actor_name, data }, index) => (
        <li key={index}>
          <strong>{ACTIONS[action] ?? humanize(action)}</strong>
          <span className="subline">{[formatTime(at), actor_name].filter(Boolean).join(" · ")}</span>
          <p className="small prose">{describe(data, name)}</p>
        </li>
      ))}
    </ol>
  );
}

export function Timeline({ detail }: CaseProps) {
  const t = useText(answersText);
  return (
    <div className="case">
      <Card title="Timeline" lead="Newest first.">
        <Events events={detail.audit_log} name={(path) => fullLabel(detail, path, t)} />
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
