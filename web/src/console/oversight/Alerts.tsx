import { ShieldCheck } from "lucide-react";
import { Link } from "wouter";
import { api } from "../../api/client";
import { formatTime } from "../../i18n/format";
import { Badge } from "../../ui/Badge";
import { Empty } from "../../ui/Loaded";
import { Page } from "../../ui/Page";
import { PagedList } from "../../ui/PagedList";
import { WORK_KINDS } from "../desk/marks";
import { caseName } from "../queue/Queue";
import { StatusBadge } from "../vocabulary";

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
          Alert: ({ kind }) => <Badge tone="warn">{WORK_KINDS[kind]}</Badge>,
          Status: (alert) => <StatusBadge status={alert.case.console_status} />,
          Since: (alert) => formatTime(alert.since),
        }}
      />
    </Page>
  );
}
