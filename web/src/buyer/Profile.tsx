import { useQuery } from "@tanstack/react-query";
import { useWatch } from "react-hook-form";
import { Redirect, useLocation, useParams } from "wouter";
import { api, data, type Body, type Schema } from "../api/client";
import { webAddress } from "../api/files";
import { refresh } from "../api/queries";
import { useCountries } from "../application/reference";
import { CheckField, ChoicesField, SelectField, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { given, orNull, useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { useConfig } from "../shell/config";
import { Loaded } from "../ui/Loaded";
import { Title } from "../ui/Page";
import { Stepper } from "../ui/Stepper";
import { profileText } from "./profile.text";

type Step = Schema<"ProfileStep">;

interface StepProps {
  progress: Schema<"ProfileProgress">;
  save: (body: Body<"/onboarding/steps/{step}", "patch">) => Promise<void>;
}

const FORMS = {
  location: Location,
  display_name: DisplayName,
  avatar: Avatar,
  acknowledgements: Terms,
} satisfies Record<Step, unknown>;
const STEPS = Object.keys(FORMS) as Step[];

export function Profile() {
  const progress = useQuery({ queryKey: ["profile"], queryFn: () => data(api.GET("/onboarding/status")) });
  return <Loaded query={progress}>{(progress) => <Steps progress={progress} />}</Loaded>;
}

function Steps({ progress }: Pick<StepProps, "progress">) {
  const [t, c] = [useText(profileText), useText(common)];
  const [, navigate] = useLocation();
  const asked = useParams().step;
  const step = STEPS.find((key) => key === asked);
  if (!step) return <Redirect replace href={`/profile/${progress.next_step ?? "location"}`} />;

  const save: StepProps["save"] = async (body) => {
    const { next_step } = await data(api.PATCH("/onboarding/steps/{step}", { params: { path: { step } }, body }));
    await refresh();
    const next = next_step ?? STEPS[STEPS.indexOf(step) + 1];
    navigate(next ? `/profile/${next}` : "/dashboard");
  };
  const StepForm = FORMS[step];
  return (
    <div className="stepped">
      <Stepper
        steps={STEPS.map((key) => ({
          href: `/profile/${key}`,
          label: t(key),
          state: progress.completed_steps.includes(key) ? "complete" : key === step ? "in_progress" : "not_started",
          current: key === step,
        }))}
      />
      <div key={step} className="card stack">
        <div className="stack tight">
          <span className="hint">{c("stepOf", { step: STEPS.indexOf(step) + 1, total: STEPS.length })}</span>
          <Title>{t(`title.${step}`)}</Title>
        </div>
        <StepForm progress={progress} save={save} />
      </div>
    </div>
  );
}

function Location({ progress, save }: StepProps) {
  const [t, c] = [useText(profileText), useText(common)];
  const saved = progress.steps.location;
  const form = useApiForm(
    { country: saved?.country ?? "", region: saved?.region ?? "", postal_code: saved?.postal_code ?? "" },
    ({ country, region, postal_code }) => save({ country, region: given(region), postal_code: given(postal_code) }),
  );
  return (
    <Form form={form} submit={c("continue")}>
      <SelectField form={form} name="country" label={c("country")} options={useCountries()} />
      <div className="columns">
        <TextField form={form} name="region" label={t("region")} hint={t("whereUsed")} autoComplete="address-level1" />
        <TextField
          form={form}
          name="postal_code"
          label={t("postal_code")}
          hint={t("whereUsed")}
          autoComplete="postal-code"
          dir="ltr"
        />
      </div>
    </Form>
  );
}

function DisplayName({ progress, save }: StepProps) {
  const [t, c] = [useText(profileText), useText(common)];
  const { suggested_display_name: suggestion, steps } = progress;
  const defaults = {
    mode: steps.display_name?.mode ?? (suggestion ? "auto" : "custom"),
    display_name: steps.display_name?.value ?? "",
  };
  const form = useApiForm(defaults, ({ mode, display_name }) =>
    save(mode === "auto" ? { mode } : { mode, display_name }),
  );
  const mode = useWatch({ control: form.control, name: "mode" });
  return (
    <Form form={form} submit={c("continue")}>
      {suggestion && (
        <ChoicesField
          form={form}
          name="mode"
          label={t("mode")}
          options={[
            { value: "auto", label: t("auto"), hint: suggestion },
            { value: "custom", label: t("custom") },
          ]}
        />
      )}
      {mode === "custom" && (
        <TextField form={form} name="display_name" label={t("display_name")} autoComplete="nickname" />
      )}
    </Form>
  );
}

/** The picture is for the host platform. Showing it here would be a request to a third party. */
function Avatar({ progress, save }: StepProps) {
  const [t, c] = [useText(profileText), useText(common)];
  const form = useApiForm({ avatar_url: progress.steps.avatar?.url ?? "" }, ({ avatar_url }) =>
    save({ avatar_url: orNull(avatar_url) }),
  );
  return (
    <Form form={form} submit={c("continue")}>
      <TextField
        form={form}
        name="avatar_url"
        label={t("avatar_url")}
        hint={t("avatarHint")}
        optional
        inputMode="url"
      />
    </Form>
  );
}

function Terms({ progress: { terms_version, steps }, save }: StepProps) {
  const t = useText(profileText);
  const { brand_name, terms_url } = useConfig();
  const form = useApiForm({ accepted: steps.acknowledgements?.terms_version === terms_version }, ({ accepted }) =>
    save({ accepted, terms_version }),
  );
  return (
    <Form form={form} submit={t("finish")}>
      {terms_url && (
        <a href={webAddress(terms_url)} target="_blank" rel="noreferrer">
          {t("readTerms")}
        </a>
      )}
      <CheckField form={form} name="accepted" label={t("accept", { brand: brand_name, version: terms_version })} />
    </Form>
  );
}
