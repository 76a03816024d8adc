import { Plus } from "lucide-react";
import { use } from "react";
import { api, data } from "../api/client";
import { refresh } from "../api/queries";
import { Form } from "../form/Form";
import { given, refuse, useApiForm } from "../form/useApiForm";
import { localName } from "../i18n/format";
import { currentLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { LinkButton } from "../ui/Button";
import { Page } from "../ui/Page";
import { anyName, checkSlug, sentNames } from "../workspace/naming";
import { OpenOrganization } from "../workspace/useWorkspace";
import { workspaceText } from "../workspace/workspace.text";
import { FOUNDING, FoundingFields, sentMerchant } from "./FoundingFields";
import { organizationText } from "./organization.text";
import { OrganizationTiles } from "./OrganizationTiles";

export function Organizations() {
  const [t, w] = [useText(organizationText), useText(workspaceText)];
  const open = use(OpenOrganization);
  return (
    <Page
      title={w("organizations")}
      lead={t("lead")}
      actions={
        <LinkButton variant="primary" icon={Plus} href="/organizations/new">
          {w("newOrganization")}
        </LinkButton>
      }
    >
      <OrganizationTiles
        path="/organizations"
        opener={({ id, name }) => (
          <button type="button" className="tile-link" onClick={() => open(id)}>
            <bdi>{localName(name)}</bdi>
          </button>
        )}
      />
    </Page>
  );
}

export function NewOrganization() {
  const [t, w] = [useText(organizationText), useText(workspaceText)];
  const open = use(OpenOrganization);
  const form = useApiForm(FOUNDING, async (values) => {
    const { name, slug } = values.organization;
    const source = given(anyName(name)) ?? refuse("organization.name");
    const merchant = sentMerchant(values);
    const organization = {
      name: sentNames(name),
      slug: given(slug) ?? (await checkSlug(source)).suggestion,
      locale: currentLocale(),
    };
    const made = await data(api.POST("/organizations/onboard", { body: { organization, merchant } }));
    await refresh();
    open(made.organization.id);
  });
  return (
    <Page title={w("newOrganization")} lead={w("newOrganizationLead")}>
      <div className="card">
        <Form form={form} submit={t("create")}>
          <FoundingFields form={form} />
        </Form>
      </div>
    </Page>
  );
}
