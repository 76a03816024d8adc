import { CircleCheck } from "lucide-react";
import { useState } from "react";
import { useParams } from "wouter";
import { api } from "../api/client";
import { Form } from "../form/Form";
import { Confirm } from "../form/FormDialog";
import { useApiForm } from "../form/useApiForm";
import { useText } from "../i18n/translate";
import { LinkButton } from "../ui/Button";
import { Panel } from "../ui/Page";
import { disownText } from "./disown.text";

/** Where the signup's mail links to. It takes a press, since mail scanners open links. */
export function Disown() {
  const t = useText(disownText);
  const { token } = useParams<{ token: string }>();
  const [done, setDone] = useState(false);
  const form = useApiForm({}, async () => {
    await api.POST("/signup/disown", { body: { token } });
    setDone(true);
  });
  if (done) {
    const apply = <LinkButton href="/signup">{t("apply")}</LinkButton>;
    return <Panel icon={CircleCheck} tone="good" title={t("done")} lead={t("doneLead")} actions={apply} />;
  }
  return (
    <Panel title={t("title")} lead={t("lead")}>
      <Form form={form} submit={t("withdraw")} danger block />
    </Panel>
  );
}

/** The same for someone who is signed in, and is shown a signup that they did not send. */
export function DisownButton() {
  const t = useText(disownText);
  return (
    <div className="row">
      <Confirm
        label={t("notMine")}
        button={{ variant: "quiet", compact: true }}
        title={t("title")}
        lead={t("lead")}
        submit={t("withdraw")}
        danger
        send={() => api.POST("/signup/disown", { body: {} })}
        done={t("done")}
      />
    </div>
  );
}
