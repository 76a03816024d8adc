import { MailPlus } from "lucide-react";
import { api } from "../api/client";
import { Confirm } from "../form/FormDialog";
import { common } from "../i18n/common.text";
import { formatDate } from "../i18n/format";
import { useText } from "../i18n/translate";
import { Badge } from "../ui/Badge";
import { Empty } from "../ui/Loaded";
import { PagedList } from "../ui/PagedList";
import { useWorkspace } from "../workspace/useWorkspace";
import { membersText } from "./members.text";

const INVITE = "/organizations/{organization_id}/invites/{invite_id}";

export function Invites() {
  const [t, c] = [useText(membersText), useText(common)];
  const { path, organization } = useWorkspace();
  return (
    <>
      <h2>{t("invites")}</h2>
      <PagedList
        label={t("invites")}
        pageKey="invites"
        queryKey={["invites", path]}
        load={(page) => api.GET("/organizations/{organization_id}/invites", { params: { path, query: { page } } })}
        rowKey={(invite) => invite.id}
        empty={<Empty icon={MailPlus} title={t("noInvites")} />}
        columns={{
          [c("email")]: (invite) => invite.email,
          [t("role")]: (invite) => c(`role.${invite.role}`),
          [t("expires")]: (invite) =>
            invite.expired || invite.withdrawn ? (
              <Badge tone="warn">{t(invite.expired ? "expired" : "withdrawn")}</Badge>
            ) : (
              formatDate(invite.expires_at)
            ),
        }}
        actions={({ id, email, role, can_manage }) => {
          const params = { path: { ...path, invite_id: id } };
          const founderSeenByStaff = organization.role === null && role === "owner";
          return (
            <>
              {(can_manage || founderSeenByStaff) && (
                <Confirm
                  label={t("resend")}
                  button={{ compact: true }}
                  lead={t("resendLead")}
                  send={() => api.POST(INVITE, { params })}
                  done={t("sent")}
                />
              )}
              {can_manage && (
                <Confirm
                  label={t("revoke")}
                  button={{ compact: true }}
                  lead={email}
                  danger
                  send={() => api.DELETE(INVITE, { params })}
                />
              )}
            </>
          );
        }}
      />
    </>
  );
}
