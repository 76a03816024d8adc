import { Download, FileText, ZoomIn } from "lucide-react";
import { useState } from "react";
import { webAddress } from "../../api/files";
import { fullLabel, type AnswersText } from "../../application/form";
import { Select } from "../../form/controls";
import { Button } from "../../ui/Button";
import { classes } from "../../ui/classes";
import { Empty } from "../../ui/Loaded";
import type { Case } from "./case";
import { Preview } from "./Preview";

export interface CaseFile {
  /** The field that it answers. */
  value: string;
  label: string;
  url: string;
  /** Changes when the file does, which a signed link does on every load. */
  identity: string;
  /** Held elsewhere, so the console only links to it. */
  outside?: boolean;
}

const unsigned = (url: string) => url.split("?")[0] ?? url;

export function documentsOf(detail: Case, t: AnswersText) {
  const files: CaseFile[] = detail.documents.map(({ field, url }) => ({
    value: field,
    label: fullLabel(detail, field, t),
    url,
    identity: unsigned(url),
  }));
  const others = {
    "Business registration": detail.kyc.cr_doc_url,
    "VAT certificate": detail.kyc.vat_doc_url,
    "Signed contract": detail.contract.signed_doc_url,
  };
  for (const [label, url] of Object.entries(others)) {
    if (!url || files.some((file) => file.identity === unsigned(url))) continue;
    files.push({ value: label, label, url, identity: unsigned(url), outside: !url.includes("X-Amz-Signature=") });
  }
  return files;
}

interface Props {
  documents: CaseFile[];
  chosen?: string;
  onChoose: (value: string) => void;
}

export function Documents({ documents, chosen, onChoose }: Props) {
  const [zoomed, setZoomed] = useState(false);
  const file =
    documents.find(({ value }) => value === chosen) ??
    documents.find(({ label }) => label === "Business registration") ??
    documents[0];
  return (
    <section id="documents" className="card stack" aria-label="Document preview">
      {file ? (
        <>
          <Select label="Document" value={file.value} options={documents} onChange={onChoose} />
          <div className={classes("preview", zoomed && "zoomed")} role="group" aria-label={file.label} tabIndex={0}>
            {file.outside ? (
              <Empty icon={FileText} title="Held on another site" />
            ) : (
              <Preview key={file.identity} file={file} />
            )}
          </div>
          <div className="row end">
            <Button
              compact
              icon={ZoomIn}
              aria-pressed={zoomed}
              disabled={file.outside}
              onClick={() => setZoomed(!zoomed)}
            >
              Zoom
            </Button>
            <a
              className="button compact"
              href={webAddress(file.url)}
              target={file.outside ? "_blank" : undefined}
              rel="noreferrer"
            >
              <Download />
              {file.outside ? "Open" : "Download"}
            </a>
          </div>
        </>
      ) : (
        <Empty icon={FileText} title="No documents yet">
          They appear here when they are uploaded.
        </Empty>
      )}
    </section>
  );
}
