import { useQuery } from "@tanstack/react-query";
import { api, data, type Schema } from "../api/client";
import { orMissing } from "../api/queries";
import { ChoicesField } from "../form/fields";
import { Form } from "../form/Form";
import { useApiForm } from "../form/useApiForm";
import { useLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { useConfig } from "../shell/config";
import { Loaded } from "../ui/Loaded";
import { Table } from "../ui/Table";
import { useWorkspace } from "../workspace/useWorkspace";
import { setupText } from "./setup.text";
import { SetupPage, useStepDone } from "./SetupPage";

export function Accounts() {
  const { organizationId } = useWorkspace();
  const chart = useQuery({
    queryKey: ["chart", organizationId],
    queryFn: () => data(api.GET("/accounting/coa")).catch(orMissing),
  });
  return (
    <SetupPage step="coa_seed">
      <Loaded query={chart}>
        {(chart) => (chart ? <AccountTable accounts={chart.accounts} /> : <TemplatePicker />)}
      </Loaded>
    </SetupPage>
  );
}

function AccountTable({ accounts }: { accounts: Schema<"Chart">["accounts"] }) {
  const t = useText(setupText);
  const english = useLocale() === "en";
  return (
    <Table
      label={t("coa_seed")}
      rows={accounts}
      rowKey={(account) => account.code}
      columns={{
        [t("account")]: ({ code, name_en, name_local, parent }) => {
          const name = <bdi>{(!english && name_local) || name_en}</bdi>;
          return (
            <span className={parent ? "account indented" : "account"}>
              <code>{code}</code> {parent ? name : <strong>{name}</strong>}
            </span>
          );
        },
        [t("type")]: (account) => t(`type.${account.type}`),
      }}
    />
  );
}

function TemplatePicker() {
  const t = useText(setupText);
  const done = useStepDone();
  const form = useApiForm({ template: "" as Schema<"ChartTemplate"> | "" }, async ({ template }) => {
    await api.POST("/accounting/coa/seed", { body: { template: template || undefined } });
    await done(t("accountsCreated"));
  });
  const templates = useConfig().chart_templates.map((value) => ({ value, label: t.code(value, "template.") }));
  const options = [{ value: "", label: t("recommended"), hint: t("recommendedHint") }, ...templates];
  return (
    <div className="card">
      <Form form={form} submit={t("createAccounts")}>
        <ChoicesField form={form} name="template" label={t("template")} options={options} />
      </Form>
    </div>
  );
}
