import { Archive, Download } from "lucide-react";
import { api, data } from "../../api/client";
import { Confirm } from "../../form/FormDialog";
import { Copyable } from "../../ui/Copyable";
import { caseParams, type CaseProps } from "./case";

export function ExportCase({ detail }: CaseProps) {
  return (
    <Confirm
      label="Export"
      button={{ compact: true, icon: Archive }}
      title="Export this case"
      lead="One signed archive of its answers, documents and audit trail. The export goes on the timeline."
      send={() => data(api.POST("/platform/signups/{id}/export", caseParams(detail)))}
      outcome={({ download_url, public_key, sha256 }) => (
        <>
          <a className="button primary" href={download_url}>
            <Download />
            Download the archive
          </a>
          <Copyable label="Check it offline" value={`gangway verify-case --key ${public_key} ARCHIVE`} />
          <Copyable label="SHA-256" value={sha256} />
        </>
      )}
    />
  );
}
