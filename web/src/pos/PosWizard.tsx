import { useQuery } from "@tanstack/react-query";
import { useWatch } from "react-hook-form";
import { Redirect, useLocation, useParams } from "wouter";
import { api, data, type Body, type Schema } from "../api/client";
import { refresh } from "../api/queries";
import { useCountries } from "../application/reference";
import { ChoicesField, SelectField, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { orNull, refuse, useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { useMe } from "../session/me";
import { currentMembership } from "../workspace/useWorkspace";
import { Loaded } from "../ui/Loaded";
import { Title } from "../ui/Page";
import { Stepper } from "../ui/Stepper";
import { posText } from "./pos.text";

const STEPS = ["business", "provider"] as const;
const NOTES = { square: "squareLocationHint", clover: "cloverMerchantRef", other: "otherPosNotes" } as const;
const ROUTE = "/client/tenants/{organization_id}/onboarding";

/** An approved account may have no workspace yet. Asking for it makes it, and is safe to repeat. */
export function useTenant(id: string | undefined) {
  return useQuery({
    queryKey: ["tenant", id],
    queryFn: async () => {
      const organization_id = id ?? (await data(api.POST("/client/bootstrap-merchant-workspace"))).tenantId;
      return data(api.GET(ROUTE, { params: { path: { organization_id } } }));
    },
  });
}

interface StepProps {
  tenant: Schema<"TenantOnboarding">;
  save: (body: Body<typeof ROUTE, "patch">) => Promise<void>;
}

export function PosWizard() {
  const me = useMe();
  const tenant = useTenant(me.needsMerchantOnboarding ? undefined : currentMembership(me)?.organization_id);
  return <Loaded query={tenant}>{(tenant) => <Steps tenant={tenant} />}</Loaded>;
}

function Steps({ tenant }: Pick<StepProps, "tenant">) {
  const [t, c] = [useText(posText), useText(common)];
  const [, navigate] = useLocation();
  const asked = useParams().step;
  const step = STEPS.find((key) => key === asked);
  if (!step) return <Redirect replace href="/pos/business" />;

  const save: StepProps["save"] = async (body) => {
    await api.PATCH(ROUTE, { params: { path: { organization_id: tenant.tenantId } }, body });
    await refresh();
    navigate(step === "business" ? "/pos/provider" : "/settings/pos");
  };
  const done = { business: step === "provider", provider: tenant.posProviderPreference !== null };
  return (
    <div className="stepped">
      <Stepper
        steps={STEPS.map((key) => ({
          href: `/pos/${key}`,
          label: t(key),
          state: done[key] ? "complete" : key === step ? "in_progress" : "not_started",
          current: key === step,
        }))}
      />
      <div key={step} className="card stack">
        <div className="stack tight">
          <span className="hint">{c("stepOf", { step: STEPS.indexOf(step) + 1, total: STEPS.length })}</span>
          <Title>{t(`title.${step}`)}</Title>
        </div>
        {step === "business" ? <Business tenant={tenant} save={save} /> : <Provider tenant={tenant} save={save} />}
      </div>
    </div>
  );
}

function Business({ tenant: { businessName, country, profile }, save }: StepProps) {
  const [t, c] = [useText(posText), useText(common)];
  const defaults = {
    businessName,
    country,
    profile: { taxId: profile.taxId ?? "", addressLine: profile.addressLine ?? "", city: profile.city ?? "" },
  };
  const form = useApiForm(defaults, ({ profile: { taxId, addressLine, city }, ...rest }) =>
    save({ ...rest, profile: { taxId: orNull(taxId), addressLine: orNull(addressLine), city: orNull(city) } }),
  );
  return (
    <Form form={form} submit={c("continue")}>
      <TextField form={form} name="businessName" label={t("businessName")} autoComplete="organization" />
      <div className="columns">
        <SelectField form={form} name="country" label={c("country")} options={useCountries()} />
        <TextField form={form} name="profile.taxId" label={t("taxId")} optional dir="ltr" autoComplete="off" />
      </div>
      <div className="columns">
        <TextField form={form} name="profile.addressLine" label={t("addressLine")} optional />
        <TextField form={form} name="profile.city" label={t("city")} optional />
      </div>
    </Form>
  );
}

function Provider({ tenant: { posProviderPreference, profile }, save }: StepProps) {
  const t = useText(posText);
  const notes = {
    squareLocationHint: profile.squareLocationHint ?? "",
    cloverMerchantRef: profile.cloverMerchantRef ?? "",
    otherPosNotes: profile.otherPosNotes ?? "",
  };
  const form = useApiForm(
    { posProviderPreference: posProviderPreference ?? ("" as const), profile: notes },
    (values) => {
      const chosen = values.posProviderPreference || refuse("posProviderPreference");
      return save({
        posProviderPreference: chosen,
        profile: { [NOTES[chosen]]: orNull(values.profile[NOTES[chosen]]) },
      });
    },
  );
  const chosen = useWatch({ control: form.control, name: "posProviderPreference" });
  return (
    <Form form={form} submit={t("finish")}>
      <ChoicesField
        form={form}
        name="posProviderPreference"
        label={t("provider")}
        options={Object.keys(NOTES).map((value) => ({ value, label: t.code(value) }))}
      />
      {chosen && (
        <TextField key={chosen} form={form} name={`profile.${NOTES[chosen]}`} label={t(NOTES[chosen])} optional />
      )}
    </Form>
  );
}
