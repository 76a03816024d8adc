import { Landmark, Plus } from "lucide-react";
import { useWatch } from "react-hook-form";
import type { Schema } from "../api/client";
import { ChoicesField, TextField } from "../form/fields";
import { Confirm, FormDialog } from "../form/FormDialog";
import { orNull, type ApiForm } from "../form/useApiForm";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Empty } from "../ui/Loaded";
import { Table } from "../ui/Table";
import { workspaceText } from "../workspace/workspace.text";
import type { SectionProps } from "./merchant";
import { merchantText } from "./merchant.text";

type Account = Schema<"FinanceAccountView">;

const KINDS: Schema<"FinanceAccountKind">[] = ["bank", "wallet", "cash"];
const LINES = ["institution", "holder", "account_number", "bank_code"] as const;

const typed = (account?: Account) => ({
  kind: account?.kind ?? "bank",
  name: account?.name ?? "",
  institution: account?.institution ?? "",
  holder: account?.holder ?? "",
  account_number: account?.account_number ?? "",
  bank_code: account?.bank_code ?? "",
});

export function Finance({ merchant, save, may }: SectionProps) {
  const [t, c, w] = [useText(merchantText), useText(common), useText(workspaceText)];
  const editable = may("change_banking");
  const removed = merchant.removed?.finance_accounts ?? [];
  return (
    <>
      <Table
        label={t("finance")}
        rows={merchant.finance_accounts ?? []}
        rowKey={(account) => account.id}
        empty={
          <Empty icon={Landmark} title={t("noAccounts")}>
            {t("noAccountsBody")}
          </Empty>
        }
        columns={{
          [w("name")]: (account) => <strong>{account.name}</strong>,
          [t("kind")]: (account) => [t(`kind.${account.kind}`), account.institution].filter(Boolean).join(" · "),
          [t("account_number")]: (account) => <bdi>{account.account_number ?? "—"}</bdi>,
        }}
        actions={(account) =>
          editable && (
            <>
              <AccountDialog account={account} save={save} />
              <Confirm
                label={c("remove")}
                button={{ compact: true }}
                title={c("removeItem", { name: account.name })}
                danger
                send={() => save({ finance_accounts: [{ id: account.id, remove: true }] })}
              />
            </>
          )
        }
      />
      {editable && (
        <div>
          <AccountDialog save={save} />
        </div>
      )}
      {editable && removed.length > 0 && (
        <details>
          <summary className="hint">{t("removedEarlier", { count: removed.length })}</summary>
          {removed.map(({ id, name }) => (
            <div key={id} className="row">
              <bdi>{name}</bdi>
              <Confirm
                label={w("restore")}
                button={{ compact: true, variant: "quiet" }}
                lead={name}
                send={() => save({ finance_accounts: [{ id, restore: true }] })}
              />
            </div>
          ))}
        </details>
      )}
    </>
  );
}

function AccountDialog({ account, save }: Pick<SectionProps, "save"> & { account?: Account }) {
  const [t, c] = [useText(merchantText), useText(common)];
  return (
    <FormDialog
      label={account ? c("edit") : t("addAccount")}
      button={account ? { compact: true } : { variant: "primary", icon: Plus }}
      submit={c("save")}
      defaults={typed(account)}
      send={(values) => {
        const lines = Object.fromEntries(
          LINES.map((line) => [line, values.kind === "cash" ? null : orNull(values[line])]),
        );
        return save({ finance_accounts: [{ id: account?.id, kind: values.kind, name: values.name, ...lines }] });
      }}
    >
      {(form) => <AccountFields form={form} />}
    </FormDialog>
  );
}

function AccountFields({ form }: { form: ApiForm<ReturnType<typeof typed>> }) {
  const [t, w] = [useText(merchantText), useText(workspaceText)];
  const kind = useWatch({ control: form.control, name: "kind" });
  return (
    <>
      <ChoicesField
        form={form}
        name="kind"
        path="finance_accounts.0.kind"
        label={t("kind")}
        options={KINDS.map((value) => ({ value, label: t(`kind.${value}`) }))}
      />
      <TextField form={form} name="name" path="finance_accounts.0.name" label={w("name")} />
      {kind !== "cash" && (
        <div className="columns">
          {LINES.map((line) => (
            <TextField
              key={line}
              form={form}
              name={line}
              path={`finance_accounts.0.${line}`}
              label={t(line)}
              optional={line !== "account_number"}
              autoComplete="off"
            />
          ))}
        </div>
      )}
    </>
  );
}
