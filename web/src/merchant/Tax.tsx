import { CheckField, SelectField, TextField } from "../form/fields";
import { Form } from "../form/Form";
import { given, orNull, useApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import type { SectionProps } from "./merchant";
import { merchantText } from "./merchant.text";

export function Tax({ merchant, save, may }: SectionProps) {
  const [t, c] = [useText(merchantText), useText(common)];
  const { business_type, tax_method, currency, tax_identity: identity, e_invoice: invoice } = merchant;
  const defaults = {
    business_type,
    tax_method,
    currency,
    tax_identity: {
      tax_code: identity?.tax_code ?? "",
      legal_name: identity?.legal_name ?? "",
      vat_number: identity?.vat_number ?? "",
      address: identity?.address ?? "",
    },
    e_invoice: { enabled: invoice?.enabled ?? false, provider: invoice?.provider ?? "", series: invoice?.series ?? "" },
  };
  const form = useApiForm(defaults, ({ tax_identity: typed, e_invoice, ...rest }) =>
    save({
      ...rest,
      tax_identity: Object.values(typed).some(given)
        ? {
            tax_code: given(typed.tax_code),
            legal_name: orNull(typed.legal_name),
            vat_number: orNull(typed.vat_number),
            address: orNull(typed.address),
          }
        : null,
      e_invoice: { enabled: e_invoice.enabled, provider: orNull(e_invoice.provider), series: orNull(e_invoice.series) },
    }),
  );
  const options = (name: "business_type" | "tax_method", ...values: string[]) =>
    values.map((value) => ({ value, label: t.code(value, `${name}.`) }));
  return (
    <div className="card">
      <Form form={form} submit={c("save")} readOnly={!may("manage_organization")}>
        <div className="columns">
          <SelectField
            form={form}
            name="business_type"
            label={t("business_type")}
            options={options("business_type", "household", "business")}
          />
          <SelectField
            form={form}
            name="tax_method"
            label={t("tax_method")}
            options={options("tax_method", "direct", "deduction")}
          />
          <TextField form={form} name="currency" label={t("currency")} dir="ltr" />
        </div>
        <h2>{t("taxIdentity")}</h2>
        <div className="columns">
          <TextField form={form} name="tax_identity.tax_code" label={t("tax_code")} dir="ltr" autoComplete="off" />
          <TextField form={form} name="tax_identity.vat_number" label={t("vat_number")} optional dir="ltr" />
        </div>
        <div className="columns">
          <TextField form={form} name="tax_identity.legal_name" label={t("legal_name")} optional />
          <TextField form={form} name="tax_identity.address" label={t("registeredAddress")} optional />
        </div>
        <h2>{t("eInvoice")}</h2>
        <CheckField form={form} name="e_invoice.enabled" label={t("eInvoiceOn")} hint={t("eInvoiceHint")} />
        <div className="columns">
          <TextField form={form} name="e_invoice.provider" label={t("provider")} optional />
          <TextField form={form} name="e_invoice.series" label={t("series")} optional dir="ltr" />
        </div>
      </Form>
    </div>
  );
}
