import { useQuery } from "@tanstack/react-query";
import { api, data, type Schema } from "../api/client";
import type { OnProgress } from "../api/files";
import { upload } from "../api/upload";
import { Form } from "../form/Form";
import { UploadField } from "../form/UploadField";
import { given, useApiForm } from "../form/useApiForm";
import { useText } from "../i18n/translate";
import { Facts } from "../ui/Facts";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { useWorkspace } from "../workspace/useWorkspace";
import { setupText } from "./setup.text";
import { SetupPage, useStepDone } from "./SetupPage";

const TONES = { submitted: "info", verified: "good", rejected: "warn" } as const;

export function Kyc() {
  const t = useText(setupText);
  const { organizationId } = useWorkspace();
  const kyc = useQuery({ queryKey: ["kyc", organizationId], queryFn: () => data(api.GET("/setup/kyc")) });
  return (
    <SetupPage step="kyc">
      <Loaded query={kyc}>
        {({ status, reason, cr_doc_name, vat_doc_name }) => (
          <div className="card stack">
            {status !== "not_submitted" && (
              <Notice tone={TONES[status]} title={t(`kyc.${status}`)}>
                {status === "rejected" && reason && <span className="prose">{reason}</span>}
              </Notice>
            )}
            {status === "submitted" || status === "verified" ? (
              cr_doc_name && (
                <Facts
                  facts={[
                    [t("crDocument"), cr_doc_name],
                    [t("vatDocument"), vat_doc_name],
                  ]}
                />
              )
            ) : (
              <KycForm />
            )}
          </div>
        )}
      </Loaded>
    </SetupPage>
  );
}

const stage = (type: Schema<"KycDocument">) => (file: File, onProgress: OnProgress) =>
  upload(api.GET("/setup/kyc/upload-url", { params: { query: { type, size: file.size } } }), file, onProgress);

function KycForm() {
  const t = useText(setupText);
  const done = useStepDone();
  const form = useApiForm({ cr_doc_key: "", cr_doc_name: "", vat_doc_key: "", vat_doc_name: "" }, async (values) => {
    const optional = {
      cr_doc_name: given(values.cr_doc_name),
      vat_doc_key: given(values.vat_doc_key),
      vat_doc_name: given(values.vat_doc_name),
    };
    await api.POST("/setup/kyc", { body: { ...values, ...optional } });
    await done(t("documentsSent"));
  });
  return (
    <Form form={form} submit={t("sendDocuments")}>
      <UploadField
        form={form}
        name="cr_doc_key"
        label={t("crDocument")}
        stage={stage("cr")}
        onName={(name) => form.setValue("cr_doc_name", name)}
      />
      <UploadField
        form={form}
        name="vat_doc_key"
        label={t("vatDocument")}
        optional
        stage={stage("vat")}
        onName={(name) => form.setValue("vat_doc_name", name)}
      />
    </Form>
  );
}
