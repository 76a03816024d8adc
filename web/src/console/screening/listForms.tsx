import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState } from "react";
import { api, data, type Schema } from "../../api/client";
import type { OnProgress } from "../../api/files";
import { upload } from "../../api/upload";
import { CheckField, ChoicesField, SelectField, TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { UploadField } from "../../form/UploadField";
import { given, refuse } from "../../form/useApiForm";
import { Button } from "../../ui/Button";
import { Notice } from "../../ui/Notice";
import { ENCODINGS } from "../../workspace/encodings";
import { numeric } from "../vocabulary";

export type List = Schema<"ScreeningList">;
type Kind = Schema<"ListKind">;

export const KINDS: Record<Kind, string> = {
  sanctions: "Sanctions",
  pep: "Politically exposed people",
  watch: "Watch list",
};

const KIND = {
  label: "Kind",
  hint: "Only a hit on a sanctions list puts a hold on a live business. The others raise an alert and its risk.",
  options: Object.entries(KINDS).map(([value, label]) => ({ value, label })),
};
const FILES = { accept: ".csv,.xml,.txt,.tsv,.xlsx", text: "An authority's file, or a CSV or workbook of your own" };
const MOST_FURTHER_FILES = 7;

const pathTo = (name: string) => ({ name: given(name) ?? refuse("name") });

/** A list that is added under a name in use would replace the one that has it. */
function checkFree(name: string, taken: string[]) {
  const bare = (text: string) => text.toLowerCase().replace(/[^a-z0-9]/g, "");
  if (taken.map(bare).includes(bare(name)))
    refuse("name", "is in use: choose another, or change that list on its card");
}

function stageFor(name: string, file: File, onProgress: OnProgress) {
  const params = { path: pathTo(name), query: { size: file.size } };
  return upload(api.GET("/platform/screening/lists/{name}/upload", { params }), file, onProgress);
}

/** What a version's files held that is not screened against. */
export function leftOut({ loaded }: List) {
  const [columns, warnings] = [loaded?.ignored_columns ?? [], loaded?.warnings ?? []];
  if (columns.length + warnings.length === 0) return null;
  return (
    <Notice tone="warn" title="Not everything in the files was read">
      {columns.length > 0 && (
        <p>
          Ignored columns: <bdi>{columns.join(", ")}</bdi>. If one holds names, head it “name” or “aliases”.
        </p>
      )}
      {warnings.map((warning) => (
        <p key={warning}>{warning}</p>
      ))}
    </Notice>
  );
}

export function ChooseOfficial({ taken }: { taken: string[] }) {
  const official = useQuery({
    queryKey: ["official-lists"],
    queryFn: () => data(api.GET("/platform/screening/official-lists")),
  });
  const offered = (official.data ?? []).filter(({ name }) => !taken.includes(name));
  return (
    <FormDialog
      label="Add an official list"
      button={{ variant: "primary", icon: Plus, disabled: offered.length === 0 }}
      lead="It is downloaded from its publisher now, and every hour after."
      submit="Download it"
      defaults={{ name: "" }}
      send={({ name }) => {
        const { kind, source_urls } = offered.find((list) => list.name === name) ?? refuse("name");
        return api.PUT("/platform/screening/lists/{name}", { params: { path: { name } }, body: { kind, source_urls } });
      }}
      done="The download has started"
    >
      {(form) => (
        <ChoicesField
          form={form}
          name="name"
          label="List"
          options={offered.map(({ name, title, note }) => ({ value: name, label: title, hint: note }))}
        />
      )}
    </FormDialog>
  );
}

export function UploadList({ list, taken = [] }: { list?: List; taken?: string[] }) {
  const [further, setFurther] = useState(1);
  const [staged] = useState(() => new Map<string, { name: string; file: File }>());
  /** A key is good for one list only, so a file that was chosen before the name changed is sent again. */
  async function keyFor(name: string, key: string) {
    const earlier = staged.get(key);
    return earlier && earlier.name !== name ? stageFor(name, earlier.file, () => undefined) : key;
  }
  return (
    <FormDialog
      label={list ? "Upload a version" : "Upload a list"}
      button={{ compact: Boolean(list) }}
      lead="A broken or truncated file is refused, and the last good version stays."
      submit="Load list"
      defaults={{
        name: list?.name ?? "",
        kind: list?.kind ?? "sanctions",
        main: "",
        more: Array.from({ length: MOST_FURTHER_FILES }, () => ""),
        encoding: "",
        accept_shrink: false,
      }}
      send={async ({ name, kind, main, more, encoding, accept_shrink }) => {
        checkFree(name, taken);
        const chosen = [main || refuse("keys"), ...more].filter(Boolean);
        const keys = await Promise.all(chosen.map((key) => keyFor(name, key)));
        const body = { keys, kind, encoding: given(encoding), accept_shrink };
        return data(api.POST("/platform/screening/lists/{name}/upload", { params: { path: pathTo(name) }, body }));
      }}
      outcome={leftOut}
      done="List loaded"
    >
      {(form) => {
        async function stage(file: File, onProgress: OnProgress) {
          const stem = file.name.replace(/\.\w+$/, "").toLowerCase();
          if (!given(form.getValues("name"))) form.setValue("name", stem.replace(/[^a-z0-9]+/g, "_"));
          const name = form.getValues("name");
          const key = await stageFor(name, file, onProgress);
          staged.set(key, { name, file });
          return key;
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
            <SelectField form={form} name="kind" {...KIND} />
            <UploadField form={form} name="main" path="keys" label="List file" kinds={FILES} stage={stage} />
            {Array.from({ length: further }, (_, place) => (
              <UploadField
                key={place}
                form={form}
                name={`more.${place}`}
                label={place === 0 ? "Aliases" : `File ${place + 2}`}
                optional
                kinds={{ ...FILES, text: "For OFAC only: its aliases, comments or addresses" }}
                stage={stage}
              />
            ))}
            {further < MOST_FURTHER_FILES && (
              <div className="row">
                <Button compact icon={Plus} onClick={() => setFurther(further + 1)}>
                  Another file
                </Button>
              </div>
            )}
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

export function Configure({ list, taken = [] }: { list?: List; taken?: string[] }) {
  return (
    <FormDialog
      label={list ? "Settings" : "Download a list"}
      button={{ compact: Boolean(list) }}
      submit="Save"
      defaults={{
        name: list?.name ?? "",
        kind: list?.kind ?? "sanctions",
        threshold: String(list?.threshold ?? ""),
        source_urls: list?.source_urls.join("\n") ?? "",
        max_age_days: String(list?.max_age_days ?? ""),
      }}
      send={({ name, kind, threshold, source_urls, max_age_days }) => {
        checkFree(name, taken);
        return api.PUT("/platform/screening/lists/{name}", {
          params: { path: pathTo(name) },
          body: {
            kind,
            threshold: given(threshold) ? numeric(threshold.replace(/^\s*0?[.,]/, "0.")) : undefined,
            source_urls: source_urls.split(/\s+/).filter(Boolean),
            max_age_days: given(max_age_days) ? numeric(max_age_days) : undefined,
          },
        });
      }}
      done="List saved"
    >
      {(form) => (
        <>
          <TextField form={form} name="name" label="List name" readOnly={Boolean(list)} />
          <SelectField form={form} name="kind" {...KIND} />
          <TextField
            form={form}
            name="threshold"
            label="Threshold"
            optional
            inputMode="decimal"
            hint="The least score that is a hit, from 0.7 to 1. Below 0.8 misses fewer names and raises more false alarms."
          />
          <TextField
            form={form}
            name="source_urls"
            label="Addresses"
            rows={3}
            hint="One a line. They are downloaded now and every hour."
          />
          <TextField form={form} name="max_age_days" label="Stale after (days)" optional inputMode="numeric" />
        </>
      )}
    </FormDialog>
  );
}
