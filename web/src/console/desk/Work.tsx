import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { CircleCheck } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { Link, useSearch } from "wouter";
import { api, whole, type Query, type Schema } from "../../api/client";
import { Select } from "../../form/controls";
import { formatTime } from "../../i18n/format";
import { useFilters } from "../../ui/filters";
import { Empty, Loaded } from "../../ui/Loaded";
import { Page } from "../../ui/Page";
import { Pager, Table } from "../../ui/Table";
import { Tabs } from "../../ui/Tabs";
import { caseName } from "../queue/Queue";
import { rememberView, WORK } from "../queue/view";
import { duration, ORIGINS, RiskBadge, STATUSES } from "../vocabulary";
import { KeyHelp } from "./keys";
import { Marks, Volume, WORK_KINDS } from "./marks";
import { NextCase } from "./next";

function useWork(query: Query<"/platform/work">) {
  return useQuery({
    queryKey: ["work", query],
    queryFn: () => whole(api.GET("/platform/work", { params: { query } })),
    placeholderData: keepPreviousData,
    refetchInterval: 30_000,
  });
}

/** How many cases wait, for the menu. */
export const useWorkCount = () => useWork({ per_page: 1 }).data?.meta.all;

export function Work() {
  const { filters, page, filtered, change, onPage } = useFilters("assigned_to", "kind");
  const work = useWork({ ...filters, page } as Query<"/platform/work">);
  const search = useSearch();
  useEffect(() => rememberView(WORK, search), [search]);
  const meta = work.data?.meta;
  const counted = (label: string, count?: number) => (count === undefined ? label : `${label} (${count})`);
  const tab = (label: string, count: number | undefined, holder?: string) => ({
    href: holder ? `${WORK}?assigned_to=${holder}` : WORK,
    label: counted(label, count),
    current: filters.assigned_to === holder,
  });
  return (
    <Page
      title="Merchants waiting"
      lead="Everything that waits for staff, longest first."
      actions={
        <>
          <KeyHelp />
          <NextCase />
        </>
      }
    >
      <Tabs
        label="Whose"
        tabs={[tab("All", meta?.all), tab("Mine", meta?.mine, "me"), tab("Unassigned", meta?.unassigned, "none")]}
      />
      <div className="one-filter">
        <Select
          label="Waiting for"
          blank="Anything"
          options={Object.entries(WORK_KINDS).map(([value, label]) => ({
            value,
            label: counted(label, meta?.kinds[value as Schema<"WorkKind">]),
          }))}
          value={filters.kind ?? ""}
          onChange={(kind) => change({ kind })}
        />
      </div>
      <Loaded query={work}>
        {({ data, meta }) => (
          <>
            <Table
              label="Work"
              rows={data}
              rowKey={(entry) => entry.case.id}
              columns={COLUMNS}
              empty={<Empty icon={CircleCheck} title={filtered ? "Nothing waits here" : "Nothing waits"} />}
            />
            <Pager meta={meta} onPage={onPage} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

const waited = (since: string) => duration((Date.now() - Date.parse(since)) / 1000);

const COLUMNS: Record<string, (entry: Schema<"WorkEntry">) => ReactNode> = {
  Merchant: ({ case: card, waits_for }) => (
    <>
      <Link className="row-link" href={`/team/merchants/${card.id}${waits_for.includes("hits") ? "/screening" : ""}`}>
        <bdi>{caseName(card)}</bdi>
      </Link>
      <span className="subline">
        {[ORIGINS[card.origin], card.country, STATUSES[card.console_status][0]].filter(Boolean).join(" · ")}
      </span>
    </>
  ),
  Needs: ({ case: card, waits_for }) => (
    <div className="marks">
      <Marks card={card} waits={waits_for} />
    </div>
  ),
  Waited: ({ since }) => (
    <time className="nowrap" dateTime={since} title={formatTime(since)}>
      {waited(since)}
    </time>
  ),
  Risk: (entry) => <RiskBadge card={entry.case} />,
  "Monthly volume": (entry) => <Volume card={entry.case} />,
  Assignee: (entry) => entry.case.assigned_to?.name ?? "—",
};
