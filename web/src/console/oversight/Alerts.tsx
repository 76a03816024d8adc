import { ShieldCheck } from "lucide-react";
import { Link } from "wouter";
import { api, type Schema } from "../../api/client";
import { formatTime } from "../../i18n/format";
import { Badge } from "../../ui/Badge";
import { Empty } from "../../ui/Loaded";
import { Page } from "../../ui/Page";
import { PagedList } from "../../ui/PagedList";
import { caseName } from "../queue/Queue";
import { StatusBadge } from "../vocabulary";

const KINDS: Record<Schema<"AlertKind">, string> = {
  hits: "Screening hit",
  answer: "Answer to a request",
  proposal: "Reported change",
  periodic_review: "Periodic review",
  retention_ended: "Due for erasure",
  bank_change: "Bank account change",
  identity_change: "Change of identity",
};

export function Alerts() {
  return (
    <Page
      title="Alerts"
      lead="Screening hits, and changes of bank account or identity, that wait for a decision, live merchants included. Longest waiting first."
    >
      <PagedList
        label="Alerts"
        queryKey={["alerts"]}
        load={(page) => api.GET("/platform/alerts", { params: { query: { page } } })}
        every={30_000}
        rowKey={(alert) => `${alert.kind} ${alert.case.id}`}
        empty={<Empty icon={ShieldCheck} title="Nothing to decide" />}
        columns={{
          Merchant: (alert) => (
            <Link
              className="row-link"
              href={`/team/merchants/${alert.case.id}${alert.kind === "hits" ? "/screening" : ""}`}
            >
              <bdi>{caseName(alert.case)}</bdi>
            </Link>
          ),
          Alert: ({ kind }) => <Badge tone="warn">{KINDS[kind]}</Badge>,
          Status: (alert) => <StatusBadge status={alert.case.console_status} />,
          Since: (alert) => formatTime(alert.since),
        }}
      />
    </Page>
  );
}
