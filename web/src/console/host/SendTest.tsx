import { api } from "../../api/client";
import { Confirm } from "../../form/FormDialog";

export function SendTest({ id, compact }: { id: string; compact?: boolean }) {
  return (
    <Confirm
      label="Send test"
      button={{ compact }}
      title="Send a test event?"
      lead="This endpoint gets a signed webhook.test, whatever its events. Its delivery log shows how your server answered."
      send={() => api.POST("/admin/webhooks/{id}/test", { params: { path: { id } } })}
      done="Test event queued"
    />
  );
}
