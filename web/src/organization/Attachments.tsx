import { api, data, type Body, type Schema } from "../api/client";
import { download, type OnProgress } from "../api/files";
import { refresh, useAction } from "../api/queries";
import { upload } from "../api/upload";
import { Confirm } from "../form/FormDialog";
import { common } from "../i18n/common.text";
import { formatDate } from "../i18n/format";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { Dropzone } from "../ui/Dropzone";
import { ErrorNotice } from "../ui/Notice";
import { Card } from "../ui/Page";
import { useWorkspace } from "../workspace/useWorkspace";
import { organizationText } from "./organization.text";

type Change = NonNullable<Body<"/organizations/{organization_id}", "patch">["attachments"]>[number];

export function Attachments({ attachments }: { attachments: Schema<"OrganizationAttachment">[] }) {
  const [t, c] = [useText(organizationText), useText(common)];
  const { path, can } = useWorkspace();
  const editable = can("manage_organization");
  const change = (entry: Change) =>
    api.PATCH("/organizations/{organization_id}", { params: { path }, body: { attachments: [entry] } });
  const fetching = useAction(async (attachment_id: string) => {
    download(
      (
        await data(
          api.GET("/organizations/{organization_id}/attachments/{attachment_id}", {
            params: { path: { ...path, attachment_id } },
          }),
        )
      ).url,
    );
  });
  async function attach(file: File, onProgress: OnProgress) {
    const ticket = api.GET("/organizations/{organization_id}/upload-url", {
      params: { path, query: { size: file.size } },
    });
    await change({ key: await upload(ticket, file, onProgress), name: file.name });
    await refresh();
  }
  return (
    <Card title={t("attachments")} lead={attachments.length === 0 && !editable && t("noAttachments")}>
      {attachments.length > 0 && (
        <ul className="items">
          {attachments.map(({ id, name, uploaded_at }) => (
            <li key={id}>
              <span className="grow">
                <bdi>{name}</bdi> <span className="hint">{formatDate(uploaded_at)}</span>
              </span>
              <Button compact onClick={() => fetching.mutate(id)}>
                {t("download")}
              </Button>
              {editable && (
                <Confirm
                  label={c("remove")}
                  button={{ compact: true }}
                  title={c("removeItem", { name })}
                  danger
                  send={() => change({ id, remove: true })}
                />
              )}
            </li>
          ))}
        </ul>
      )}
      <ErrorNotice error={fetching.error} />
      {editable && <Dropzone label={t("attach")} onFile={attach} />}
    </Card>
  );
}
