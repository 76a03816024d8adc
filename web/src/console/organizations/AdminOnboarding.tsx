import { CircleCheck } from "lucide-react";
import { useState } from "react";
import { Link } from "wouter";
import { api, data, type Schema } from "../../api/client";
import { refresh } from "../../api/queries";
import { TextField } from "../../form/fields";
import { Form } from "../../form/Form";
import { given, useApiForm } from "../../form/useApiForm";
import { localName } from "../../i18n/format";
import { FOUNDING, FoundingFields, sentMerchant } from "../../organization/FoundingFields";
import { LinkButton } from "../../ui/Button";
import { Copyable } from "../../ui/Copyable";
import { Facts } from "../../ui/Facts";
import { Notice } from "../../ui/Notice";
import { Page, Panel } from "../../ui/Page";
import { sentNames } from "../../workspace/naming";
import { InviteLink } from "../InviteLink";

const BLANK = {
  ...FOUNDING,
  owner: { email: "", name: "" },
  license: { plan_code: "", expires_at: "", activation_code: "" },
};

export function AdminOnboarding() {
  const [made, setMade] = useState<Schema<"OnboardedClient">>();
  const form = useApiForm(BLANK, async (values) => {
    const { organization, owner, license } = values;
    const body = {
      organization: { name: sentNames(organization.name), slug: given(organization.slug) },
      merchant: sentMerchant(values),
      owner: { email: owner.email, name: given(owner.name) },
      license: {
        plan_code: license.plan_code,
        expires_at: given(license.expires_at),
        activation_code: given(license.activation_code),
      },
    };
    setMade(await data(api.POST("/platform/organizations/onboard", { body })));
    await refresh();
  });
  if (made) return <Onboarded {...made} />;
  return (
    <Page
      title="Onboard a client"
      lead="Makes the organization, its headquarter, its owner and their license: all of them, or none."
      back={{ href: "/team/organizations", label: "Organizations" }}
    >
      <div className="card">
        <Form form={form} submit="Onboard client">
          <h2>Organization</h2>
          <FoundingFields form={form} />
          <h2>Owner</h2>
          <div className="columns">
            <TextField form={form} name="owner.email" label="Email" type="email" />
            <TextField form={form} name="owner.name" label="Name" optional />
          </div>
          <h2>License</h2>
          <div className="columns">
            <TextField form={form} name="license.plan_code" label="Plan" />
            <TextField form={form} name="license.expires_at" label="Expires" optional type="date" />
            <TextField
              form={form}
              name="license.activation_code"
              label="Activation code"
              optional
              autoComplete="off"
              hint="Shown back once, and never stored."
            />
          </div>
        </Form>
      </div>
    </Page>
  );
}

function Onboarded({
  organization,
  owner,
  license,
  activation_code,
  owner_invite_url,
  owner_invite_expires_at,
}: Schema<"OnboardedClient">) {
  const open = <LinkButton href={`/team/organizations/${organization.id}/merchants`}>Open the organization</LinkButton>;
  return (
    <Panel wide icon={CircleCheck} tone="good" title={`${localName(organization.name)} is onboarded`} actions={open}>
      <Facts
        facts={[
          ["Short name", organization.slug],
          ["Owner", owner.created ? owner.email : `${owner.email} (has an account already)`],
          ["Plan", license.plan_code],
        ]}
      />
      <Notice>
        It can sell once <Link href={`/team/merchants/${organization.application_id}`}>its case</Link> is approved.
      </Notice>
      <InviteLink url={owner_invite_url} expires={owner_invite_expires_at} />
      {activation_code && <Copyable label="Activation code" value={activation_code} />}
    </Panel>
  );
}
