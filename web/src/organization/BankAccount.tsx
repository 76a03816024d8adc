import { useQuery } from "@tanstack/react-query";
import { api, data, type Schema } from "../api/client";
import { upload } from "../api/upload";
import { answersText } from "../application/answers.text";
import { TextField } from "../form/fields";
import { Confirm, FormDialog } from "../form/FormDialog";
import { UploadField } from "../form/UploadField";
import { given, refuse } from "../form/useApiForm";
import { explainReason } from "../i18n/explain";
import { formatDate } from "../i18n/format";
import { useText } from "../i18n/translate";
import { useMe } from "../session/me";
import { PasswordField } from "../signin/PasswordField";
import { Facts } from "../ui/Facts";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { Card } from "../ui/Page";
import { useWorkspace } from "../workspace/useWorkspace";
import { organizationText } from "./organization.text";

const ROUTE = "/organizations/{organization_id}/bank-account";

export function BankAccount() {
  const [t, names] = [useText(organizationText), useText(answersText)];
  const { path, can } = useWorkspace();
  const bank = useQuery({
    queryKey: ["bank-account", path],
    queryFn: () => data(api.GET(ROUTE, { params: { path } })),
  });
  return (
    <Loaded query={bank}>
      {({ account, change, fields }) => (
        <Card
          title={t("bank")}
          lead={t("bankLead")}
          actions={can("change_banking") && <AskForChange fields={fields} />}
        >
          {change && change.status !== "approved" && (
            <Notice tone={change.status === "pending" || change.status === "cancelled" ? "info" : "warn"}>
              <p>
                {t(`change.${change.status}`, { date: formatDate(change.requested_at) })}{" "}
                <bdi>{change.account?.number}</bdi>
              </p>
              {change.rejection_reason && (
                <p className="prose" dir="auto">
                  {change.rejection_reason}
                </p>
              )}
            </Notice>
          )}
          {change?.status === "pending" &&
            change.account?.warnings?.map(({ code, reason }) => (
              <Notice key={code} tone="warn">
                {explainReason(code, reason)}
              </Notice>
            ))}
          {change?.status === "pending" && (
            <div>
              <Confirm
                label={t("cancelChange")}
                button={{ compact: true }}
                lead={t("cancelChangeLead")}
                danger
                send={() => api.DELETE(ROUTE, { params: { path } })}
              />
            </div>
          )}
          {account ? (
            <Facts
              facts={[
                [names("bank.account_holder"), account.account_holder],
                [names("bank.bank_name"), account.bank_name],
                [names("bank.account_number"), account.number],
              ]}
            />
          ) : (
            <p className="muted">{t("noBank")}</p>
          )}
        </Card>
      )}
    </Loaded>
  );
}

function AskForChange({ fields }: { fields: Schema<"BankField">[] }) {
  const [t, names] = [useText(organizationText), useText(answersText)];
  const { path } = useWorkspace();
  // Someone who signs in through an outside provider has none, and staff are shown that none was given.
  const { has_password } = useMe();
  return (
    <FormDialog
      label={t("changeBank")}
      button={{ compact: true }}
      lead={t("bankLead")}
      defaults={Object.fromEntries(
        [...fields.map(({ name }) => name), "proof_key", "proof_name", "password"].map((name) => [name, ""]),
      )}
      send={({ proof_key, password, ...values }) =>
        api.POST(ROUTE, {
          params: { path },
          body: {
            ...Object.fromEntries(Object.entries(values).map(([name, text]) => [name, given(text)])),
            proof_key: proof_key || refuse("proof_key"),
            password: has_password ? password || refuse("password") : undefined,
          },
        })
      }
      done={t("changeSent")}
    >
      {(form) => (
        <>
          {fields.map(({ name, required }) => (
            <TextField
              key={name}
              form={form}
              name={name}
              label={names.code(name, "bank.")}
              optional={!required}
              autoComplete="off"
            />
          ))}
          <UploadField
            form={form}
            name="proof_key"
            label={names("bank.proof")}
            hint={t("proofHint")}
            stage={(file, onProgress) =>
              upload(api.GET(`${ROUTE}/upload-url`, { params: { path, query: { size: file.size } } }), file, onProgress)
            }
            onName={(name) => form.setValue("proof_name", name)}
          />
          {has_password && <PasswordField form={form} name="password" label={t("yourPassword")} />}
        </>
      )}
    </FormDialog>
  );
}
