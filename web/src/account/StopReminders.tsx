import { useMutation } from "@tanstack/react-query";
import { BellOff } from "lucide-react";
import { useState } from "react";
import { useParams } from "wouter";
import { api } from "../api/client";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { ErrorNotice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { ownDataText } from "./ownData.text";

/** Where a reminder links to. It takes a press, since mail scanners open links. */
export function StopReminders() {
  const t = useText(ownDataText);
  const { token } = useParams<{ token: string }>();
  const [stopped, setStopped] = useState(false);
  const choosing = useMutation({
    mutationFn: () => api.PUT("/me/reminders", { body: { token, enabled: stopped } }),
    onSuccess: () => setStopped(!stopped),
  });
  const choose = (
    <Button variant={stopped ? undefined : "primary"} busy={choosing.isPending} onClick={() => choosing.mutate()}>
      {t(stopped ? "resume" : "stop")}
    </Button>
  );
  return (
    <Panel
      icon={stopped ? BellOff : undefined}
      title={t(stopped ? "stopped" : "stopTitle")}
      lead={t("stopLead")}
      actions={choose}
    >
      <ErrorNotice error={choosing.error} />
    </Panel>
  );
}
