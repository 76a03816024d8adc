import { Send } from "lucide-react";
import { useParams } from "wouter";
import { api, type Schema } from "../../api/client";
import { Confirm } from "../../form/FormDialog";
import { formatTime } from "../../i18n/format";
import { humanize } from "../../i18n/translate";
import { Badge } from "../../ui/Badge";
import { Copyable } from "../../ui/Copyable";
import { Facts } from "../../ui/Facts";
import { Empty } from "../../ui/Loaded";
import { Page } from "../../ui/Page";
import { PagedList } from "../../ui/PagedList";
import { plural } from "../vocabulary";
import { SendTest } from "./SendTest";

const TONES = { pending: "warn", delivered: "good", failed: "bad" } as const;

const result = ({ status, error }: Schema<"DeliveryAttempt">) => (status ? `HTTP ${status}` : error);

export function Deliveries() {
  const { id } = useParams<{ id: string }>();
  return (
    <Page
      title="Delivery log"
      lead="What was sent to this endpoint in the last 30 days."
      back={{ href: "/team/webhooks", label: "Webhooks" }}
      actions={<SendTest id={id} />}
    >
      <PagedList
        label="Deliveries"
        queryKey={["deliveries", id]}
        load={(page) => api.GET("/admin/webhooks/{id}/deliveries", { params: { path: { id }, query: { page } } })}
        every={5_000}
        rowKey={(delivery) => delivery.id}
        empty={
          <Empty icon={Send} title="Nothing sent yet">
            Events appear here from the moment that the endpoint was added.
          </Empty>
        }
        columns={{
          Event: (delivery) => (
            <details>
              <summary>
                <code>{delivery.event_type}</code>
              </summary>
              <div className="stack tight">
                <Copyable label="Body" value={delivery.payload} />
                <Facts
                  facts={[
                    ["Id", <code>{delivery.id}</code>],
                    ...delivery.attempts.map((attempt) => [formatTime(attempt.at), result(attempt)] as const),
                  ]}
                />
              </div>
            </details>
          ),
          Status: ({ status, next_attempt_at }) => (
            <div>
              <Badge tone={TONES[status]}>{humanize(status)}</Badge>
              {status === "pending" && next_attempt_at && (
                <span className="subline">Next try {formatTime(next_attempt_at)}</span>
              )}
            </div>
          ),
          Attempts: ({ attempts }) => (
            <div className="nowrap">
              {plural(attempts.length, "attempt")}
              <span className="subline">{attempts.slice(-1).map(result)}</span>
            </div>
          ),
          Created: (delivery) => <span className="nowrap">{formatTime(delivery.created_at)}</span>,
        }}
        actions={(delivery) => (
          <Confirm
            label="Resend"
            button={{ compact: true }}
            title={`Resend ${delivery.event_type}?`}
            lead="It goes under the same id, so your server can tell that it is a repeat."
            send={() =>
              api.POST("/admin/webhooks/{id}/deliveries/{delivery_id}/resend", {
                params: { path: { id, delivery_id: delivery.id } },
              })
            }
            done="Queued to be sent again"
          />
        )}
      />
    </Page>
  );
}
