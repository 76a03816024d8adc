import { useQuery } from "@tanstack/react-query";
import { Link, useParams } from "wouter";
import { api, data, type Body, type Schema } from "../../api/client";
import { SelectField, TextField } from "../../form/fields";
import { Confirm, FormDialog } from "../../form/FormDialog";
import { formatTime } from "../../i18n/format";
import { humanize } from "../../i18n/translate";
import { Facts } from "../../ui/Facts";
import { Loaded } from "../../ui/Loaded";
import { Card, Page } from "../../ui/Page";
import { Events } from "../case/Timeline";
import { optionsOf } from "../vocabulary";
import { ROLES, UserBadge, userName, type User } from "./words";

const COMPACT = { compact: true };

function act({ id }: User, action: Schema<"UserAction">, body: Body<"/admin/users/{id}/{action}", "patch"> = {}) {
  return api.PATCH("/admin/users/{id}/{action}", { params: { path: { id, action } }, body });
}

export function ApproveUser({ user }: { user: User }) {
  const lead =
    user.requested_role === "admin"
      ? "They become a platform admin, with access to every case."
      : "They become a merchant, and get a workspace.";
  return (
    user.status === "pending_approval" && (
      <Confirm
        label="Approve"
        button={{ compact: true, variant: "primary" }}
        title={`Approve ${user.email ?? userName(user)}?`}
        lead={lead}
        send={() => act(user, "approve")}
        done="Approved"
      />
    )
  );
}

function Actions({ user }: { user: User }) {
  return (
    <>
      <FormDialog
        label="Change role"
        button={COMPACT}
        defaults={{ role: user.role }}
        send={(body) => act(user, "role", body)}
        done="Role changed"
      >
        {(form) => <SelectField form={form} name="role" label="Role" options={optionsOf(ROLES)} />}
      </FormDialog>
      {user.totp_enabled && (
        <Confirm
          label="Reset authenticator"
          button={COMPACT}
          lead="Make sure that it is really them who asks. They set up a new one at their next sign-in."
          danger
          send={() => act(user, "reset-totp")}
          done="Authenticator reset"
        />
      )}
      {user.status === "suspended" ? (
        <Confirm label="Reinstate" button={COMPACT} send={() => act(user, "reinstate")} done="Reinstated" />
      ) : (
        <FormDialog
          label="Suspend"
          button={COMPACT}
          lead="It holds from their next request on."
          danger
          defaults={{ reason: "" }}
          send={(body) => act(user, "suspend", body)}
          done="Suspended"
        >
          {(form) => <TextField form={form} name="reason" label="Reason" rows={3} />}
        </FormDialog>
      )}
      <ApproveUser user={user} />
    </>
  );
}

export function UserPage() {
  const { id } = useParams<{ id: string }>();
  const user = useQuery({
    queryKey: ["user", id],
    queryFn: () => data(api.GET("/admin/users/{id}", { params: { path: { id } } })),
  });
  return (
    <Loaded query={user}>
      {(user) => (
        <Page
          title={userName(user)}
          badge={<UserBadge user={user} />}
          back={{ href: "/team/users", label: "Users" }}
          actions={user.status !== "deleted" && <Actions user={user} />}
        >
          <div className="case">
            <Card title="Account">
              <Facts
                facts={[
                  ["Email", user.email && `${user.email}${user.email_verified ? "" : " (not verified)"}`],
                  !!user.phone && ["Phone", user.phone],
                  ["Role", ROLES[user.role]],
                  user.requested_role && ["Asked for", humanize(user.requested_role)],
                  [
                    "Signs in with",
                    [
                      ...(user.has_password ? ["password"] : []),
                      ...user.providers,
                      ...(user.totp_enabled ? ["authenticator"] : []),
                    ]
                      .map(humanize)
                      .join(", "),
                  ],
                  !!user.suspension_reason && ["Suspended because", user.suspension_reason],
                  !!user.application_id && [
                    "Application",
                    <Link href={`/team/merchants/${user.application_id}`}>Open the case</Link>,
                  ],
                  ...user.organization_ids.map(
                    (id) =>
                      [
                        "Organization",
                        <Link href={`/team/organizations/${id}`}>
                          <code>{id}</code>
                        </Link>,
                      ] as const,
                  ),
                  ["Joined", formatTime(user.created_at)],
                ]}
              />
            </Card>
            <Card title="Activity">
              <Events events={user.audit_log} />
            </Card>
          </div>
        </Page>
      )}
    </Loaded>
  );
}
