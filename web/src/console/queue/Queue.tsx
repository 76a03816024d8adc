import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, type ReactNode } from "react";
import { Link, useSearch } from "wouter";
import { api, whole, type Query, type Schema } from "../../api/client";
import { Select } from "../../form/controls";
import { formatDate } from "../../i18n/format";
import { Button } from "../../ui/Button";
import { SearchBox, useFilters } from "../../ui/filters";
import { Empty, Loaded } from "../../ui/Loaded";
import { Notice } from "../../ui/Notice";
import { Page } from "../../ui/Page";
import { Pager, Table } from "../../ui/Table";
import { Marks, Volume } from "../desk/marks";
import { OrganizationMatches } from "../organizations/Matches";
import { duration, optionsOf, ORIGINS, plural, RiskBadge, RISKS, StatusBadge, STATUSES } from "../vocabulary";
import { ExportQueue } from "./ExportQueue";
import { rememberView } from "./view";

/** A choice in the status list that is a filter of its own in the API. */
const AWAITS_KYC = "awaits_kyc";

export const caseName = (entry: Pick<Schema<"QueueEntry">, "company_name" | "contact_email">) =>
  entry.company_name ?? entry.contact_email ?? "Unnamed business";

export function Queue() {
  const { filters, page, filtered, change, clear, onPage } = useFilters("q", "status", "origin", "assigned_to", "risk");
  const documents = filters.status === AWAITS_KYC ? { status: "approved", awaits_kyc: true } : {};
  const query = { ...filters, status: filters.status ?? "all", ...documents } as Query<"/platform/signups">;
  const queue = useQuery({
    queryKey: ["queue", query, page],
    queryFn: () => whole(api.GET("/platform/signups", { params: { query: { ...query, page } } })),
    placeholderData: keepPreviousData,
    refetchInterval: 30_000,
  });
  const search = useSearch();
  useEffect(() => rememberView("/team/merchants", search), [search]);
  const counts: Partial<Record<string, number>> | undefined = query.awaits_kyc ? undefined : queue.data?.meta.counts;
  const statuses = Object.entries(STATUSES)
    .filter(([value]) => value !== "erased")
    .map(([value, [label]]) => ({
      value,
      label: counts ? `${label} (${counts[value] ?? 0})` : label,
    }));
  const select = (name: keyof typeof filters) => ({
    value: filters[name] ?? "",
    onChange: (value: string) => change({ [name]: value }),
  });
  return (
    <Page
      title="Merchants"
      lead="Every application, however it arrived, newest first."
      actions={<ExportQueue query={query} />}
    >
      <div className="filters" role="search">
        <SearchBox label="Search" placeholder="Name, trading name, email, registration number or id" {...select("q")} />
        <Select
          label="Status"
          blank="Any"
          options={[{ value: AWAITS_KYC, label: "Documents to verify" }, ...statuses]}
          {...select("status")}
        />
        <Select label="Origin" blank="Any" options={optionsOf(ORIGINS)} {...select("origin")} />
        <Select
          label="Assignee"
          blank="Anyone"
          options={[
            { value: "me", label: "Me" },
            { value: "none", label: "Nobody" },
          ]}
          {...select("assigned_to")}
        />
        <Select label="Risk" blank="Any" options={optionsOf(RISKS)} {...select("risk")} />
      </div>
      <Loaded query={queue}>
        {({ data, meta }) => (
          <>
            {meta.truncated && <Notice>Too many cases match to count them all. Type more to narrow the search.</Notice>}
            <p className="visually-hidden" role="status">
              {plural(meta.total, "case")}
            </p>
            <Table
              label="Cases"
              rows={data}
              rowKey={(entry) => entry.id}
              columns={COLUMNS}
              empty={
                filtered ? (
                  <Empty title="No case matches" action={<Button onClick={clear}>Clear filters</Button>}>
                    Try other words or fewer filters.
                  </Empty>
                ) : (
                  <Empty title="No applications yet">New applications appear here as they arrive.</Empty>
                )
              }
            />
            <Pager meta={meta} onPage={onPage} />
          </>
        )}
      </Loaded>
      {filters.q && <OrganizationMatches q={filters.q} />}
    </Page>
  );
}

const COLUMNS: Record<string, (entry: Schema<"QueueEntry">) => ReactNode> = {
  Merchant: (entry) => (
    <>
      <Link className="row-link" href={`/team/merchants/${entry.id}`}>
        <bdi>{caseName(entry)}</bdi>
      </Link>
      {entry.trading_name && (
        <span className="subline">
          trading as <bdi>{entry.trading_name}</bdi>
        </span>
      )}
      {entry.company_name && <span className="subline">{entry.contact_email}</span>}
    </>
  ),
  Status: (entry) => (
    <div>
      <div className="marks">
        <StatusBadge status={entry.console_status} />
        <Marks card={entry} waits={entry.waits_for.filter((kind) => kind !== "review")} />
      </div>
      <span className="subline">for {duration(entry.seconds_in_status)}</span>
    </div>
  ),
  Origin: (entry) => (
    <div className="nowrap">
      {ORIGINS[entry.origin]}
      <span className="subline">{entry.country}</span>
    </div>
  ),
  Risk: (entry) => <RiskBadge card={entry} />,
  "Monthly volume": (entry) => <Volume card={entry} />,
  Assignee: (entry) => entry.assigned_to?.name ?? "—",
  Created: (entry) => <span className="nowrap">{formatDate(entry.created_at)}</span>,
};
