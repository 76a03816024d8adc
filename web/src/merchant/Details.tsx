import { useCountries } from "../application/reference";
import { SelectField, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { given, orNull, useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { NamesField, sentNames, SlugField, typedNames } from "../workspace/naming";
import { useWorkspace } from "../workspace/useWorkspace";
import { useMerchantOptions, type Merchant, type SectionProps } from "./merchant";
import { merchantText } from "./merchant.text";
import { TradeFields } from "./TradeFields";

export function Details({ merchant, save, may }: SectionProps) {
  return <DetailsForm merchant={merchant} save={save} readOnly={!may("change_settings")} />;
}

/** Without a merchant, it is the form for a new one. */
export function DetailsForm({
  merchant,
  save,
  readOnly,
}: Pick<SectionProps, "save"> & { merchant?: Merchant; readOnly?: boolean }) {
  const [t, c] = [useText(merchantText), useText(common)];
  const { organizationId, can } = useWorkspace();
  const text = (key: "slug" | "code" | "address" | "city" | "phone" | "email" | "country" | "parent_id") =>
    merchant?.[key] ?? "";
  const defaults = {
    name: typedNames(merchant?.name),
    slug: text("slug"),
    code: text("code"),
    address: text("address"),
    city: text("city"),
    phone: text("phone"),
    email: text("email"),
    country: text("country"),
    parent_id: text("parent_id"),
    industry: merchant?.industry ?? "fnb",
    sectors: merchant?.sectors ?? [],
  };
  const form = useApiForm(defaults, ({ name, slug, country, industry, sectors, ...lines }) =>
    save({
      ...Object.fromEntries(Object.entries(lines).map(([key, line]) => [key, orNull(line)])),
      name: sentNames(name),
      slug: given(slug),
      country: merchant ? undefined : given(country),
      industry,
      sectors,
    }),
  );
  const parents = useMerchantOptions().filter(({ value }) => value !== merchant?.id);
  return (
    <div className="card">
      <Form form={form} submit={merchant ? c("save") : t("add")} readOnly={readOnly}>
        <NamesField form={form} name="name" />
        <div className="columns">
          <SlugField form={form} name="slug" within={organizationId} current={merchant?.slug} />
          <TextField form={form} name="code" label={t("code")} optional dir="ltr" />
          <SelectField
            form={form}
            name="parent_id"
            label={t("parent")}
            blank={t("noParent")}
            options={parents}
            disabled={!can("manage_organization")}
          />
        </div>
        <div className="columns">
          <TextField form={form} name="address" label={t("address")} optional autoComplete="street-address" />
          <TextField form={form} name="city" label={t("city")} optional autoComplete="address-level2" />
          <SelectField
            form={form}
            name="country"
            label={c("country")}
            blank={t("sameCountry")}
            options={useCountries()}
            disabled={Boolean(merchant)}
          />
        </div>
        <div className="columns">
          <TextField form={form} name="phone" label={t("phone")} optional type="tel" autoComplete="tel" />
          <TextField form={form} name="email" label={c("email")} optional type="email" autoComplete="email" />
        </div>
        <TradeFields form={form} industry="industry" sectors="sectors" />
      </Form>
    </div>
  );
}
