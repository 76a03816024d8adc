import { useParams } from "wouter";
import { api } from "../api/client";
import { refresh } from "../api/queries";
import { SelectField, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { Confirm } from "../form/FormDialog";
import { orNull, useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { formatDate } from "../i18n/format";
import { LOCALE_OPTIONS } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { PosSettings } from "../pos/PosSettings";
import { useMe } from "../session/me";
import { setupText } from "../setup/setup.text";
import { CaseAnswers } from "../standing/CaseAnswers";
import { LinkButton } from "../ui/Button";
import { Facts } from "../ui/Facts";
import { Card, Page } from "../ui/Page";
import { Tabs } from "../ui/Tabs";
import { toast } from "../ui/Toast";
import { LifecycleActions } from "../workspace/lifecycle";
import { NamesField, sentNames, SlugField, typedNames } from "../workspace/naming";
import { useWorkspace } from "../workspace/useWorkspace";
import { workspaceText } from "../workspace/workspace.text";
import { Attachments } from "./Attachments";
import { BankAccount } from "./BankAccount";
import { organizationText } from "./organization.text";

const SECTIONS = { general: General, bank: BankAccount, pos: PosSettings };

export function Settings() {
  const [t, w] = [useText(organizationText), useText(workspaceText)];
  const { organization, can } = useWorkspace();
  const inside = organization.role !== null && can("view_all_data");
  const shown = { general: true, bank: inside && organization.application_id !== null, pos: inside };
  const keys = (["general", "bank", "pos"] as const).filter((key) => shown[key]);
  const asked = useParams().section;
  const section = keys.find((key) => key === asked) ?? "general";
  const Section = SECTIONS[section];
  return (
    <Page title={w("settings")}>
      {keys.length > 1 && (
        <Tabs
          label={w("settings")}
          tabs={keys.map((key) => ({ href: `/settings/${key}`, label: t(key), current: key === section }))}
        />
      )}
      <Section />
      {section === "general" && <CaseAnswers />}
    </Page>
  );
}

function General() {
  const [t, s] = [useText(organizationText), useText(setupText)];
  const { organization, path, can } = useWorkspace();
  const { license, role, status } = organization;
  const user_id = useMe().id;
  const leave = () =>
    api
      .DELETE("/organizations/{organization_id}/members/{user_id}", { params: { path: { ...path, user_id } } })
      .then(() => location.assign("/dashboard"));
  return (
    <>
      <Brand />
      {organization.attachments && <Attachments attachments={organization.attachments} />}
      {license && (
        <Card title={t("license")}>
          <Facts
            facts={[
              [t("plan"), license.plan_code],
              [t("expires"), license.expires_at && formatDate(license.expires_at)],
            ]}
          />
        </Card>
      )}
      {role === "owner" && (
        <Card title={t("books")}>
          <div className="row">
            {organization.application_id && (
              <LinkButton compact href="/onboarding/kyc">
                {s("kyc")}
              </LinkButton>
            )}
            <LinkButton compact href="/onboarding/company">
              {s("company_profile")}
            </LinkButton>
            <LinkButton compact href="/onboarding/coa">
              {s("coa_seed")}
            </LinkButton>
          </div>
        </Card>
      )}
      {can("close_account") && (
        <Card
          title={t("closing")}
          lead={t("closingLead")}
          actions={
            <LifecycleActions
              status={status}
              archive={t("close")}
              send={(action, body) =>
                api.POST("/organizations/{organization_id}/{action}", { params: { path: { ...path, action } }, body })
              }
            />
          }
        />
      )}
      {role && (
        <Card
          title={t("leave")}
          lead={t("leaveLead")}
          actions={<Confirm label={t("leave")} button={{ compact: true }} lead={t("leaveLead")} danger send={leave} />}
        />
      )}
    </>
  );
}

function Brand() {
  const [t, c] = [useText(organizationText), useText(common)];
  const { organization, path, can } = useWorkspace();
  const { name, slug, locale, website, description } = organization;
  const form = useApiForm(
    { name: typedNames(name), slug, locale, website: website ?? "", description: description ?? "" },
    async (values) => {
      const body = {
        ...values,
        name: sentNames(values.name),
        website: orNull(values.website),
        description: orNull(values.description),
      };
      await api.PATCH("/organizations/{organization_id}", { params: { path }, body });
      await refresh();
      toast(c("saved"));
    },
  );
  return (
    <Card title={t("profile")} lead={t("profileLead")}>
      <Form form={form} submit={c("save")} readOnly={!can("manage_organization")}>
        <NamesField form={form} name="name" />
        <div className="columns">
          <SlugField form={form} name="slug" current={slug} />
          <SelectField form={form} name="locale" label={t("locale")} options={LOCALE_OPTIONS} />
          <TextField form={form} name="website" label={t("website")} optional inputMode="url" />
        </div>
        <TextField form={form} name="description" label={t("description")} optional rows={2} />
      </Form>
    </Card>
  );
}
