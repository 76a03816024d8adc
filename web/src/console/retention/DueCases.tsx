import { Archive } from "lucide-react";
import { Link } from "wouter";
import { api } from "../../api/client";
import { countryName, formatDate } from "../../i18n/format";
import { Empty } from "../../ui/Loaded";
import { Page } from "../../ui/Page";
import { PagedList } from "../../ui/PagedList";
import { caseName } from "../queue/Queue";

export function DueCases() {
  return (
    <Page
      title="Retention"
      lead="Rejected cases and closed businesses whose records need no longer be kept. Erase each, or place a legal hold."
    >
      <PagedList
        label="Due for erasure"
        queryKey={["alerts", "retention_ended"]}
        load={(page) => api.GET("/platform/alerts", { params: { query: { page, kind: "retention_ended" } } })}
        rowKey={(alert) => alert.case.id}
        empty={<Empty icon={Archive} title="Nothing is due" />}
        columns={{
          Merchant: (alert) => (
            <Link className="row-link" href={`/team/merchants/${alert.case.id}/retention`}>
              <bdi>{caseName(alert.case)}</bdi>
            </Link>
          ),
          Ended: (alert) => (alert.case.status === "rejected" ? "Rejected" : "Closed"),
          Country: (alert) => alert.case.country && countryName(alert.case.country),
          "Due since": (alert) => formatDate(alert.since),
        }}
      />
    </Page>
  );
}
