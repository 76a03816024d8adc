import { api, data, type Schema } from "../../api/client";
import { ChoicesField, SelectField, TextField } from "../../form/fields";
import { Confirm, FormDialog } from "../../form/FormDialog";
import { given } from "../../form/useApiForm";
import { useText } from "../../i18n/translate";
import { setupText } from "../../setup/setup.text";
import { useConfig } from "../../shell/config";
import { InviteLink } from "../InviteLink";
import { MODULES, optionsOf } from "../vocabulary";
import { caseParams, type CaseProps } from "./case";

const showInvite = (invite: Schema<"OwnerInvite">) => (
  <InviteLink url={invite.owner_invite_url} expires={invite.owner_invite_expires_at} />
);

export function Provision({ detail }: CaseProps) {
  const t = useText(setupText);
  const { chart_templates, arabic_name_countries } = useConfig();
  const arabic = arabic_name_countries.includes(detail.country ?? "");
  return (
    <FormDialog
      label="Provision"
      button={{ variant: "primary" }}
      lead="Creates the organization and its first branch, and invites the owner."
      defaults={{
        plan_code: "",
        modules: detail.requested_modules,
        seed_coa_template: "" as Schema<"ChartTemplate"> | "",
        first_branch: { name_en: "", name_ar: "", code: "", city: "" },
      }}
      send={({ plan_code, modules, seed_coa_template, first_branch: branch }) => {
        const first_branch = Object.values(branch).some(given)
          ? {
              name_en: branch.name_en,
              name_ar: given(branch.name_ar),
              code: given(branch.code),
              city: given(branch.city),
            }
          : undefined;
        const body = {
          signup_id: detail.id,
          plan_code: given(plan_code),
          modules,
          seed_coa_template: seed_coa_template || undefined,
          first_branch,
        };
        return data(api.POST("/platform/tenants/provision", { body }));
      }}
      outcome={showInvite}
    >
      {(form) => (
        <>
          <ChoicesField form={form} name="modules" label="Modules" options={optionsOf(MODULES)} />
          <div className="columns">
            <TextField form={form} name="plan_code" label="Plan" optional />
            <SelectField
              form={form}
              name="seed_coa_template"
              label="Chart of accounts"
              blank="The country's"
              options={chart_templates.map((value) => ({ value, label: t.code(value, "template.") }))}
            />
          </div>
          <div>
            <h3>First branch</h3>
            <p className="hint">Left empty, it is called Headquarter.</p>
          </div>
          <div className="columns">
            <TextField form={form} name="first_branch.name_en" label="Name in English" />
            <TextField form={form} name="first_branch.name_ar" label="Name in Arabic" dir="rtl" optional={!arabic} />
            <TextField form={form} name="first_branch.code" label="Code" optional />
            <TextField form={form} name="first_branch.city" label="City" optional />
          </div>
        </>
      )}
    </FormDialog>
  );
}

export function ResendInvite({ detail }: CaseProps) {
  return (
    <Confirm
      label="Resend invite"
      lead="The link sent before stops working."
      send={() => data(api.POST("/platform/signups/{id}/resend-invite", caseParams(detail)))}
      outcome={showInvite}
    />
  );
}
