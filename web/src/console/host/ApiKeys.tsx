import { KeyRound, Plus } from "lucide-react";
import { api, data, type Schema } from "../../api/client";
import { ChoicesField, TextField } from "../../form/fields";
import { Confirm, FormDialog } from "../../form/FormDialog";
import { formatDate } from "../../i18n/format";
import { Badge } from "../../ui/Badge";
import { Empty } from "../../ui/Loaded";
import { Page } from "../../ui/Page";
import { PagedList } from "../../ui/PagedList";
import { ShownOnce } from "./ShownOnce";

const SCOPES: Record<Schema<"Scope">, string> = {
  "checks:write": "Answer your own checks",
  "status:read": "Read statuses and events",
  "permissions:read": "Read members and their permissions",
  "applications:write": "Start applications and make links to their wizard",
  "payouts:read": "Read payout accounts in full",
  "reports:write": "Report volumes and products",
};

export function ApiKeys() {
  return (
    <Page
      title="API keys"
      lead="For your platform's servers. Give each server its own key, with only the scopes that it needs."
      actions={<NewKey />}
    >
      <PagedList
        label="API keys"
        queryKey={["api-keys"]}
        load={(page) => api.GET("/admin/api-keys", { params: { query: { page } } })}
        rowKey={(key) => key.id}
        empty={<Empty icon={KeyRound} title="No API keys yet" />}
        columns={{
          Name: (key) => <strong>{key.name}</strong>,
          Scopes: (key) => <code>{key.scopes.join(", ")}</code>,
          Created: (key) => formatDate(key.created_at),
          Status: (key) =>
            key.revoked_at ? <Badge>Revoked {formatDate(key.revoked_at)}</Badge> : <Badge tone="good">Active</Badge>,
        }}
        actions={({ id, name, revoked_at }) =>
          !revoked_at && (
            <Confirm
              label="Revoke"
              button={{ compact: true }}
              title={`Revoke ${name}?`}
              lead="It stops working from its next request on."
              danger
              send={() => api.DELETE("/admin/api-keys/{id}", { params: { path: { id } } })}
              done="Key revoked"
            />
          )
        }
      />
    </Page>
  );
}

function NewKey() {
  return (
    <FormDialog
      label="New key"
      button={{ variant: "primary", icon: Plus }}
      submit="Create key"
      defaults={{ name: "", scopes: [] as Schema<"Scope">[] }}
      send={(body) => data(api.POST("/admin/api-keys", { body }))}
      outcome={({ key }) => <ShownOnce label="API key" value={key} />}
    >
      {(form) => (
        <>
          <TextField form={form} name="name" label="Name" />
          <ChoicesField
            form={form}
            name="scopes"
            label="Scopes"
            options={Object.entries(SCOPES).map(([value, label]) => ({ value, label, hint: value }))}
          />
        </>
      )}
    </FormDialog>
  );
}
