import { useQuery } from "@tanstack/react-query";
import { ListChecks, Plus } from "lucide-react";
import { api, data, type Schema } from "../../api/client";
import type { OnProgress } from "../../api/files";
import { upload } from "../../api/upload";
import { CheckField, SelectField, TextField } from "../../form/fields";
import { Confirm, FormDialog } from "../../form/FormDialog";
import { UploadField } from "../../form/UploadField";
import { given, refuse } from "../../form/useApiForm";
import { formatNumber, formatTime } from "../../i18n/format";
import { humanize } from "../../i18n/translate";
import { useMe } from "../../session/me";
import { Badge } from "../../ui/Badge";
import { Facts } from "../../ui/Facts";
import { Empty, Loaded } from "../../ui/Loaded";
import { Notice } from "../../ui/Notice";
import { Card, Page } from "../../ui/Page";
import { ENCODINGS } from "../../workspace/encodings";
import { numeric, plural } from "../vocabulary";

type List = Schema<"ScreeningList">;

const TONES = { current: "good", stale: "warn", missing: "bad" } as const;
const FILES = { accept: ".csv,.xml,.txt", text: "OFAC's CSV, the UN's XML or a CSV of your own" };

export function Lists() {
  const admin = useMe().role === "platform_admin";
  const lists = useQuery({
    queryKey: ["screening-lists"],
    queryFn: () => data(api.GET("/platform/screening/lists")),
    refetchInterval: 15_000,
  });
  return (
    <Page
      title="Screening lists"
      lead="Every submitted case is screened against these. A new version screens live merchants again."
      actions={
        admin && (
          <>
            <Configure />
            <UploadList />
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
        lead="Cases are no longer screened against it."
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
      <Facts
        facts={[
          ["Status", <Badge tone={TONES[status]}>{humanize(status)}</Badge>],
          loaded && ["Entries", formatNumber(loaded.entries)],
          loaded && ["Aliases", formatNumber(loaded.aliases)],
          loaded && ["Version", <code title={loaded.version}>{loaded.version.slice(0, 12)}</code>],
          loaded && ["Last confirmed", formatTime(loaded.confirmed_at)],
          ["Stale after", plural(list.max_age_days, "day")],
          ["Source", list.source_urls.join("\n") || "Uploaded"],
        ]}
      />
    </Card>
  );
}

const pathTo = (name: string) => ({ name: given(name) ?? refuse("name") });

function UploadList({ list }: { list?: List }) {
  return (
    <FormDialog
      label={list ? "Upload a version" : "Upload a list"}
      button={list ? { compact: true } : { variant: "primary", icon: Plus }}
      lead="A broken or truncated file is refused, and the last good version stays."
      submit="Load list"
      defaults={{ name: list?.name ?? "", main: "", aliases: "", encoding: "", accept_shrink: false }}
      send={({ name, main, aliases, encoding, accept_shrink }) =>
        api.POST("/platform/screening/lists/{name}/upload", {
          params: { path: pathTo(name) },
          body: { keys: [main || refuse("keys"), aliases].filter(Boolean), encoding: given(encoding), accept_shrink },
        })
      }
      done="List loaded"
    >
      {(form) => {
        async function stage(file: File, onProgress: OnProgress) {
          if (!given(form.getValues("name")))
            form.setValue(
              "name",
              file.name
                .replace(/\.\w+$/, "")
                .toLowerCase()
                .replace(/[^a-z0-9]+/g, "_"),
            );
          const params = { path: pathTo(form.getValues("name")), query: { size: file.size } };
          return upload(api.GET("/platform/screening/lists/{name}/upload", { params }), file, onProgress);
        }
        return (
          <>
            <TextField
              form={form}
              name="name"
              label="List name"
              readOnly={Boolean(list)}
              hint="Such as ofac, un or blocklist."
            />
            <UploadField form={form} name="main" path="keys" label="List file" kinds={FILES} stage={stage} />
            <UploadField
              form={form}
              name="aliases"
              label="Aliases"
              optional
              kinds={{ ...FILES, text: "For OFAC only: alt.csv" }}
              stage={stage}
            />
            <SelectField form={form} name="encoding" label="Encoding" blank="Detect it" options={ENCODINGS} />
            {list?.loaded && (
              <CheckField
                form={form}
                name="accept_shrink"
                label="Load it even if it is much shorter than the last version"
              />
            )}
          </>
        );
      }}
    </FormDialog>
  );
}

function Configure({ list }: { list?: List }) {
  return (
    <FormDialog
      label={list ? "Settings" : "Download a list"}
      button={{ compact: Boolean(list) }}
      submit="Save"
      defaults={{
        name: list?.name ?? "",
        source_urls: list?.source_urls.join("\n") ?? "",
        max_age_days: String(list?.max_age_days ?? ""),
      }}
      send={({ name, source_urls, max_age_days }) =>
        api.PUT("/platform/screening/lists/{name}", {
          params: { path: pathTo(name) },
          body: {
            source_urls: source_urls.split(/\s+/).filter(Boolean),
            max_age_days: given(max_age_days) ? numeric(max_age_days) : undefined,
          },
        })
      }
      done="List saved"
    >
      {(form) => (
        <>
          <TextField form={form} name="name" label="List name" readOnly={Boolean(list)} />
          <TextField
            form={form}
            name="source_urls"
            label="Addresses"
            rows={3}
            hint="One a line. They are downloaded now and every hour. OFAC has two: sdn.csv and alt.csv."
          />
          <TextField form={form} name="max_age_days" label="Stale after (days)" optional inputMode="numeric" />
        </>
      )}
    </FormDialog>
  );
}
