import { Plus, Webhook } from "lucide-react";
import { Link } from "wouter";
import { api, data, type Schema } from "../../api/client";
import { CheckField, ChoicesField, TextField } from "../../form/fields";
import { Confirm, FormDialog } from "../../form/FormDialog";
import { orNull } from "../../form/useApiForm";
import { Badge } from "../../ui/Badge";
import { Empty } from "../../ui/Loaded";
import { Page } from "../../ui/Page";
import { PagedList } from "../../ui/PagedList";
import { optionsOf } from "../vocabulary";
import { SendTest } from "./SendTest";
import { ShownOnce } from "./ShownOnce";

type Endpoint = Schema<"WebhookEndpoint">;

const TOPICS: Record<Schema<"Topic">, string> = {
  application: "Applications",
  organization: "Organizations",
  merchant: "Merchants",
  member: "Members",
  license: "Licenses",
  webhook: "Tests",
};

const showSecret = ({ secret }: Endpoint) => <ShownOnce label="Signing secret" value={secret} />;

export function Webhooks() {
  return (
    <Page
      title="Webhooks"
      lead="Signed events for your platform, in the Standard Webhooks format. Failed deliveries are retried."
      actions={<EndpointForm />}
    >
      <PagedList
        label="Endpoints"
        queryKey={["webhooks"]}
        load={(page) => api.GET("/admin/webhooks", { params: { query: { page } } })}
        rowKey={(endpoint) => endpoint.id}
        empty={
          <Empty icon={Webhook} title="No endpoints yet">
            Add one to hear of approvals, new merchants and team changes as they happen.
          </Empty>
        }
        columns={{
          Endpoint: ({ id, url, description }) => (
            <>
              <Link href={`/team/webhooks/${id}`}>
                <code>{url}</code>
              </Link>
              <span className="subline">{description}</span>
            </>
          ),
          Events: ({ topics }) => topics.map((topic) => TOPICS[topic]).join(", ") || "All",
          Status: ({ enabled }) => (enabled ? <Badge tone="good">Enabled</Badge> : <Badge>Paused</Badge>),
        }}
        actions={(endpoint) => {
          const params = { path: { id: endpoint.id } };
          return (
            <>
              <EndpointForm endpoint={endpoint} />
              {endpoint.enabled && <SendTest id={endpoint.id} compact />}
              <Confirm
                label="Rotate secret"
                button={{ compact: true }}
                lead="Deliveries are signed with both secrets for 24 hours."
                send={() => data(api.PATCH("/admin/webhooks/{id}", { params, body: { rotate_secret: true } }))}
                outcome={showSecret}
              />
              <Confirm
                label="Remove"
                button={{ compact: true }}
                title="Remove this endpoint?"
                lead={endpoint.url}
                danger
                send={() => api.DELETE("/admin/webhooks/{id}", { params })}
                done="Endpoint removed"
              />
            </>
          );
        }}
      />
    </Page>
  );
}

function EndpointForm({ endpoint }: { endpoint?: Endpoint }) {
  return (
    <FormDialog
      label={endpoint ? "Edit" : "Add endpoint"}
      button={endpoint ? { compact: true } : { variant: "primary", icon: Plus }}
      title={endpoint ? "Edit endpoint" : "Add an endpoint"}
      submit="Save"
      defaults={{
        url: endpoint?.url ?? "",
        description: endpoint?.description ?? "",
        topics: endpoint?.topics ?? [],
        enabled: endpoint?.enabled ?? true,
      }}
      send={({ enabled, ...values }) => {
        const body = { ...values, description: orNull(values.description) };
        return data(
          endpoint
            ? api.PATCH("/admin/webhooks/{id}", { params: { path: { id: endpoint.id } }, body: { ...body, enabled } })
            : api.POST("/admin/webhooks", { body }),
        );
      }}
      outcome={endpoint ? undefined : showSecret}
      done="Endpoint saved"
    >
      {(form) => (
        <>
          <TextField form={form} name="url" label="URL" inputMode="url" hint="HTTPS, on the public internet." />
          <TextField form={form} name="description" label="Description" optional />
          <ChoicesField
            form={form}
            name="topics"
            label="Events"
            hint="With none chosen, it gets them all."
            options={optionsOf(TOPICS)}
          />
          {endpoint && (
            <CheckField
              form={form}
              name="enabled"
              label="Enabled"
              hint="A paused endpoint gets no new events, and its retries stop."
            />
          )}
        </>
      )}
    </FormDialog>
  );
}
