import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useState } from "react";
import { ApiError } from "../api/ApiError";
import { api, data, type Schema } from "../api/client";
import { download } from "../api/files";
import { refresh } from "../api/queries";
import { Select } from "../form/controls";
import { explainReason } from "../i18n/explain";
import { useText } from "../i18n/translate";
import { Badge } from "../ui/Badge";
import { Button } from "../ui/Button";
import { Dropzone } from "../ui/Dropzone";
import { Stats } from "../ui/Facts";
import { Skeleton } from "../ui/Loaded";
import { ErrorNotice, Notice } from "../ui/Notice";
import { Page } from "../ui/Page";
import { Table } from "../ui/Table";
import { ENCODINGS } from "../workspace/encodings";
import { useWorkspace } from "../workspace/useWorkspace";
import { workspaceText } from "../workspace/workspace.text";
import { importText } from "./import.text";

const TEMPLATE =
  "\uFEFFname,name_ar,name_vi,slug,code,address,city,phone,email,country,currency,business_type,industry,tax_code,vat_number,legal_name,registered_address\r\n";
const TONES = { ready: "info", created: "good", exists: "neutral", invalid: "bad" } as const;

const isPastLimits = (error: unknown) =>
  error instanceof ApiError && (error.code === "PAYLOAD_TOO_LARGE" || !!error.fields.file?.includes("too_many"));

export function ImportMerchants() {
  const [t, w] = [useText(importText), useText(workspaceText)];
  const { path } = useWorkspace();
  const [encoding, setEncoding] = useState("");
  const run = useMutation({
    mutationFn: ({ file, encoding, dry_run }: { file: File; encoding: string; dry_run: boolean }) =>
      // The bytes go as they are: only the server can tell how a spreadsheet encoded them.
      data(
        api.POST("/organizations/{organization_id}/merchant-imports", {
          params: { path, query: { dry_run, encoding: encoding || undefined } },
          headers: { "Content-Type": "application/octet-stream" },
          body: "",
          bodySerializer: () => file,
        }),
      ),
    onSuccess: refresh,
  });
  const file = run.variables?.file;
  const ready = run.data?.counts.ready ?? 0;
  return (
    <Page
      title={t("title")}
      lead={t("lead")}
      back={{ href: "/merchants", label: w("merchants") }}
      actions={
        <Button icon={Download} onClick={() => download(new Blob([TEMPLATE], { type: "text/csv" }), "merchants.csv")}>
          {t("template")}
        </Button>
      }
    >
      <div className="card stack">
        <Dropzone
          label={t("file")}
          kinds={{ accept: ".csv,.tsv,.txt", text: t("kinds") }}
          fileName={file?.name}
          onFile={(file) => run.mutate({ file, encoding, dry_run: true })}
        />
        <div className="row">
          <Select
            label={t("encoding")}
            blank={t("detect")}
            options={ENCODINGS}
            value={encoding}
            onChange={(encoding) => {
              setEncoding(encoding);
              if (file) run.mutate({ file, encoding, dry_run: true });
            }}
          />
        </div>
        <ErrorNotice error={run.error} />
        {isPastLimits(run.error) && <Notice>{t("split")}</Notice>}
      </div>
      {run.isPending && <Skeleton />}
      {run.data && <Report report={run.data} />}
      {file && ready > 0 && (
        <div className="row end">
          <Button variant="primary" onClick={() => run.mutate({ file, encoding, dry_run: false })}>
            {t("run", { count: ready })}
          </Button>
        </div>
      )}
    </Page>
  );
}

function Report({ report: { dry_run, counts, ignored_columns, rows } }: { report: Schema<"ImportReport"> }) {
  const t = useText(importText);
  const outcomes = [dry_run ? "ready" : "created", "exists", "invalid"] as const;
  return (
    <>
      {!dry_run && <Notice tone="good">{t("finished")}</Notice>}
      {ignored_columns.length > 0 && (
        <Notice tone="warn">{t("ignored", { columns: ignored_columns.join(", ") })}</Notice>
      )}
      <div className="card">
        <Stats stats={outcomes.map((outcome) => [t(outcome), counts[outcome] ?? 0])} />
      </div>
      <Table
        label={t("rows")}
        rows={rows.toSorted((a, b) => Number(b.outcome === "invalid") - Number(a.outcome === "invalid"))}
        rowKey={(row) => row.line}
        columns={{
          [t("name")]: (row) => <bdi>{row.name}</bdi>,
          [t("line")]: (row) => row.line,
          [t("result")]: ({ outcome, errors }) => (
            <div>
              <Badge tone={TONES[outcome]}>{t(outcome)}</Badge>
              {errors.map(({ column, code, message }) => (
                <p key={column + code} className="small">
                  <code>{column}</code>: {explainReason(code, message)}
                </p>
              ))}
            </div>
          ),
        }}
      />
    </>
  );
}
