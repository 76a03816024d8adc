import { useQuery } from "@tanstack/react-query";
import { UserPlus } from "lucide-react";
import { useWatch } from "react-hook-form";
import { api, data, type Schema } from "../api/client";
import { useAction } from "../api/queries";
import { Checkbox } from "../form/Field";
import { ChoicesField, TextField } from "../form/fields";
import { Confirm, FormDialog } from "../form/FormDialog";
import type { ApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { formatList } from "../i18n/format";
import { useText } from "../i18n/translate";
import { useMerchantOptions } from "../merchant/merchant";
import { useMe } from "../session/me";
import { Badge } from "../ui/Badge";
import { ErrorNotice } from "../ui/Notice";
import { Page } from "../ui/Page";
import { PagedList } from "../ui/PagedList";
import { useWorkspace } from "../workspace/useWorkspace";
import { workspaceText } from "../workspace/workspace.text";
import { Invites } from "./Invites";
import { membersText } from "./members.text";

type Role = Schema<"MerchantRole">;
type Access = { email: string; role: Role; merchant_ids: string[] };

const PERMISSIONS = "/organizations/{organization_id}/permissions";
const MEMBER = "/organizations/{organization_id}/members/{user_id}";

const limit = ({ role, merchant_ids }: Access) => (role === "owner" || merchant_ids.length === 0 ? null : merchant_ids);

export function Members() {
  const [t, w, c] = [useText(membersText), useText(workspaceText), useText(common)];
  const me = useMe();
  const { path, can } = useWorkspace();
  const merchants = new Map(useMerchantOptions().map(({ value, label }) => [value, label]));
  const entitlements = useQuery({
    queryKey: ["permissions", path],
    queryFn: () => data(api.GET(PERMISSIONS, { params: { path } })),
  }).data;
  const roles = entitlements?.assignable_roles ?? [];
  const refunds = useAction((staff_can_refund: boolean) =>
    api.PATCH(PERMISSIONS, { params: { path }, body: { staff_can_refund } }),
  );

  const invite = can("manage_team") && roles.length > 0 && (
    <FormDialog<Access, unknown>
      label={t("invite")}
      button={{ variant: "primary", icon: UserPlus }}
      submit={t("send")}
      defaults={{ email: "", role: "staff", merchant_ids: [] }}
      send={(values) =>
        api.POST("/organizations/{organization_id}/invites", {
          params: { path },
          body: { ...values, merchant_ids: limit(values) },
        })
      }
      done={t("sent")}
    >
      {(form) => (
        <>
          <TextField form={form} name="email" label={c("email")} type="email" />
          <AccessFields form={form} roles={roles} />
        </>
      )}
    </FormDialog>
  );

  return (
    <Page title={w("members")} lead={t("lead")} actions={invite}>
      <PagedList
        label={w("members")}
        queryKey={["members", path]}
        load={(page) => api.GET("/organizations/{organization_id}/members", { params: { path, query: { page } } })}
        rowKey={(member) => member.user_id}
        columns={{
          [t("person")]: ({ user_id, name, email, status }) => (
            <>
              <strong>
                <bdi>{name ?? email}</bdi>
              </strong>{" "}
              {user_id === me.id && <Badge>{t("you")}</Badge>}
              {status === "invited" && <Badge tone="info">{t("invited")}</Badge>}
              {name && <p className="hint">{email}</p>}
            </>
          ),
          [t("role")]: (member) => c(`role.${member.role}`),
          [t("worksAt")]: ({ merchant_ids }) =>
            merchant_ids ? formatList(merchant_ids.flatMap((id) => merchants.get(id) ?? [])) : t("everywhere"),
        }}
        actions={(member) =>
          member.can_manage && member.user_id !== me.id && <MemberActions member={member} roles={roles} />
        }
      />
      {entitlements && can("manage_owners") && (
        <div className="card stack">
          <Checkbox
            label={t("refunds")}
            checked={refunds.isPending ? refunds.variables : entitlements.staff_can_refund}
            onChange={refunds.mutate}
          />
          <ErrorNotice error={refunds.error} />
        </div>
      )}
      <Invites />
    </Page>
  );
}

function MemberActions({ member, roles }: { member: Schema<"TeamMember">; roles: Role[] }) {
  const [t, c] = [useText(membersText), useText(common)];
  const { path, organization } = useWorkspace();
  const params = { path: { ...path, user_id: member.user_id } };
  const name = member.name ?? member.email ?? "";
  const fallback = (role: Role) => (role === "staff" ? [organization.headquarter_id] : null);
  return (
    <>
      <FormDialog<Access, unknown>
        label={c("edit")}
        button={{ compact: true, "aria-label": t("editPerson", { name }) }}
        title={t("editPerson", { name })}
        submit={c("save")}
        defaults={{ email: "", role: member.role, merchant_ids: member.merchant_ids ?? [] }}
        send={(values) =>
          api.PATCH(MEMBER, {
            params,
            body: { role: values.role, merchant_ids: limit(values) ?? fallback(values.role) },
          })
        }
        done={c("saved")}
      >
        {(form) => <AccessFields form={form} roles={roles} />}
      </FormDialog>
      <Confirm
        label={c("remove")}
        button={{ compact: true, "aria-label": c("removeItem", { name }) }}
        title={c("removeItem", { name })}
        lead={t("removeLead")}
        danger
        send={() => api.DELETE(MEMBER, { params })}
      />
    </>
  );
}

function AccessFields({ form, roles }: { form: ApiForm<Access>; roles: Role[] }) {
  const [t, c] = [useText(membersText), useText(common)];
  const merchants = useMerchantOptions();
  const role = useWatch({ control: form.control, name: "role" });
  return (
    <>
      <ChoicesField
        form={form}
        name="role"
        label={t("role")}
        options={roles.map((value) => ({ value, label: c(`role.${value}`), hint: t(`about.${value}`) }))}
      />
      {role !== "owner" && merchants.length > 0 && (
        <ChoicesField
          form={form}
          name="merchant_ids"
          label={t("worksAt")}
          hint={t(`unticked.${role}`)}
          options={merchants}
        />
      )}
    </>
  );
}
