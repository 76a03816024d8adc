import type { Schema } from "../api/client";
import { useCountries } from "../application/reference";
import { SelectField } from "../form/fields";
import { refuse, type ApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { merchantText } from "../merchant/merchant.text";
import { TradeFields } from "../merchant/TradeFields";
import { NamesField, SlugField, typedNames } from "../workspace/naming";
import { organizationText } from "./organization.text";

export const FOUNDING = {
  organization: { name: typedNames(), slug: "" },
  merchant: {
    country: "",
    business_type: "household" as Schema<"BusinessType">,
    industry: "fnb" as Schema<"Industry">,
    sectors: [] as Schema<"Sector">[],
  },
};

export type Founding = typeof FOUNDING;

/** The server has a default country, but a merchant's cannot be changed, so the form insists on a choice. */
export const sentMerchant = ({ merchant }: Founding) => ({
  ...merchant,
  country: merchant.country || refuse("merchant.country"),
});

/** An organization and its headquarter, as both ways of onboarding ask for them. */
export function FoundingFields<V extends Founding>(props: { form: ApiForm<V> }) {
  const form = props.form as unknown as ApiForm<Founding>;
  const [t, m, c] = [useText(organizationText), useText(merchantText), useText(common)];
  const types = (["household", "business"] as const).map((value) => ({ value, label: m(`business_type.${value}`) }));
  return (
    <>
      <NamesField form={form} name="organization.name" />
      <SlugField form={form} name="organization.slug" />
      <h2>{t("firstMerchant")}</h2>
      <div className="columns">
        <SelectField form={form} name="merchant.country" label={c("country")} options={useCountries()} />
        <SelectField form={form} name="merchant.business_type" label={m("business_type")} options={types} />
      </div>
      <TradeFields form={form} industry="merchant.industry" sectors="merchant.sectors" />
    </>
  );
}
