import { useQuery } from "@tanstack/react-query";
import { ListChecks } from "lucide-react";
import { api, data } from "../../api/client";
import { Confirm } from "../../form/FormDialog";
import { formatNumber, formatTime } from "../../i18n/format";
import { humanize } from "../../i18n/translate";
import { useMe } from "../../session/me";
import { Badge } from "../../ui/Badge";
import { Facts } from "../../ui/Facts";
import { Empty, Loaded } from "../../ui/Loaded";
import { Notice } from "../../ui/Notice";
import { Card, Page } from "../../ui/Page";
import { plural } from "../vocabulary";
import { ChooseOfficial, Configure, KINDS, leftOut, UploadList, type List } from "./listForms";

const TONES = { current: "good", stale: "warn", missing: "bad" } as const;

export function Lists() {
  const admin = useMe().role === "platform_admin";
  const lists = useQuery({
    queryKey: ["screening-lists"],
    queryFn: () => data(api.GET("/platform/screening/lists")),
    refetchInterval: 15_000,
  });
  const taken = lists.data?.map(({ name }) => name) ?? [];
  return (
    <Page
      title="Screening lists"
      lead="Every submitted case is screened against these. A new version screens live merchants again."
      actions={
        admin && (
          <>
            <Configure taken={taken} />
            <UploadList taken={taken} />
            <ChooseOfficial taken={taken} />
          </>
        )
      }
    >
      <Loaded query={lists}>
        {(lists) =>
          lists.length === 0 ? (
            <div className="card">
              <Empty icon={ListChecks} title="No list is loaded">
                Until an admin loads one, staff screen each case by hand and record the result.
              </Empty>
            </div>
          ) : (
            lists.map((list) => <ListCard key={list.name} list={list} admin={admin} />)
          )
        }
      </Loaded>
    </Page>
  );
}

function ListCard({ list, admin }: { list: List; admin: boolean }) {
  const { name, loaded, failure, status } = list;
  const remove = () => api.DELETE("/platform/screening/lists/{name}", { params: { path: { name } } });
  const actions = (
    <>
      <UploadList list={list} />
      <Configure list={list} />
      <Confirm
        label="Remove"
        button={{ compact: true }}
        title={`Remove ${name}?`}
        lead="Cases are no longer screened against it, and its undecided hits lapse."
        danger
        send={remove}
        done="List removed"
      />
    </>
  );
  return (
    <Card title={name} actions={admin && actions}>
      {status !== "current" && <Notice tone="warn">No case reads as clear while this list is {status}.</Notice>}
      {failure && (
        <Notice tone="warn" title={`The download of ${formatTime(failure.at)} was refused`}>
          {failure.message}
        </Notice>
      )}
      {leftOut(list)}
      <Facts
        facts={[
          ["Status", <Badge tone={TONES[status]}>{humanize(status)}</Badge>],
          ["Kind", KINDS[list.kind ?? "watch"]],
          ["Threshold", String(list.threshold)],
          loaded && ["Entries", formatNumber(loaded.entries)],
          loaded && ["Aliases", formatNumber(loaded.aliases)],
          !!loaded?.memory_bytes && ["Memory", `${formatNumber(Math.ceil(loaded.memory_bytes / 2 ** 20))} MB`],
          loaded && ["Version", <code title={loaded.version}>{loaded.version.slice(0, 12)}</code>],
          loaded && ["Last confirmed", formatTime(loaded.confirmed_at)],
          ["Stale after", plural(list.max_age_days, "day")],
          ["Source", list.source_urls.join("\n") || "Uploaded"],
        ]}
      />
    </Card>
  );
}
