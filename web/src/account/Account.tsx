import type { ReactNode } from "react";
import { api } from "../api/client";
import { Confirm, FormDialog } from "../form/FormDialog";
import { common } from "../i18n/common.text";
import { countryName, formatTime } from "../i18n/format";
import { useText } from "../i18n/translate";
import { isStaff, useMe } from "../session/me";
import { PasswordField } from "../signin/PasswordField";
import { Badge } from "../ui/Badge";
import { LinkButton } from "../ui/Button";
import { Facts } from "../ui/Facts";
import { Card, Page } from "../ui/Page";
import { PagedList } from "../ui/PagedList";
import { accountText } from "./account.text";
import { ChangeEmail } from "./ChangeEmail";
import { OwnData } from "./OwnData";

const BROWSERS = { Edg: "Edge", Firefox: "Firefox", Chrome: "Chrome", Safari: "Safari" };
const SYSTEMS = {
  Android: "Android",
  iPhone: "iPhone",
  iPad: "iPad",
  Windows: "Windows",
  Macintosh: "macOS",
  Linux: "Linux",
};

/** Enough to recognise one's own device by. Each list is in order, since a user agent names several. */
function device(agent: string) {
  const named = [BROWSERS, SYSTEMS].map((names) => Object.entries(names).find(([mark]) => agent.includes(mark))?.[1]);
  return named.filter(Boolean).join(" · ") || agent;
}

export function Account({ children }: { children?: ReactNode }) {
  const [t, c] = [useText(accountText), useText(common)];
  const me = useMe();
  return (
    <Page title={t("account")}>
      <Card
        title={t("profile")}
        actions={
          !isStaff(me) && (
            <LinkButton compact href="/profile">
              {c("edit")}
            </LinkButton>
          )
        }
      >
        <Facts
          facts={[
            [t("name"), me.display_name ?? me.name],
            [c("email"), me.email],
            me.location && [c("country"), countryName(me.location.country)],
          ]}
        />
      </Card>
      {children}
      {me.has_password && !isStaff(me) && (
        <Card
          title={c("email")}
          lead={me.pending_email ? t("pendingEmail", { email: me.pending_email }) : me.email}
          actions={<ChangeEmail compact />}
        />
      )}
      {me.has_password && <Card title={c("password")} lead={t("passwordLead")} actions={<ChangePassword />} />}
      <Card
        title={t("sessions")}
        actions={
          <Confirm
            label={t("endOthers")}
            button={{ compact: true }}
            send={() => api.DELETE("/auth/sessions")}
            done={t("ended")}
          />
        }
      >
        <PagedList
          label={t("device")}
          queryKey={["sessions"]}
          load={(page) => api.GET("/auth/sessions", { params: { query: { page } } })}
          rowKey={(session) => session.id}
          columns={{
            [t("device")]: (session) => device(session.user_agent ?? "") || t("unknownDevice"),
            [t("address")]: (session) => session.address,
            [t("lastSeen")]: (session) => formatTime(session.renewed_at),
          }}
          actions={({ id, current }) =>
            current ? (
              <Badge tone="good">{t("thisDevice")}</Badge>
            ) : (
              <Confirm
                label={t("end")}
                button={{ compact: true }}
                send={() => api.DELETE("/auth/sessions/{id}", { params: { path: { id } } })}
                done={t("ended")}
              />
            )
          }
        />
      </Card>
      <OwnData />
    </Page>
  );
}

function ChangePassword() {
  const t = useText(accountText);
  return (
    <FormDialog
      label={t("changePassword")}
      button={{ compact: true }}
      defaults={{ current_password: "", new_password: "" }}
      send={(body) => api.POST("/auth/change-password", { body })}
      done={t("changed")}
    >
      {(form) => (
        <>
          <PasswordField form={form} name="current_password" label={t("current")} />
          <PasswordField form={form} name="new_password" label={t("fresh")} choosing />
        </>
      )}
    </FormDialog>
  );
}
