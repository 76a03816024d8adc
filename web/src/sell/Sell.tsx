import { useMutation, useQuery } from "@tanstack/react-query";
import { CircleCheck, CirclePause, CircleX, Clock, FilePen, Store } from "lucide-react";
import { useEffect } from "react";
import { useSearchParams } from "wouter";
import { api, data, type Schema } from "../api/client";
import { webAddress } from "../api/files";
import { queries } from "../api/queries";
import { useText } from "../i18n/translate";
import { meQuery } from "../session/me";
import { Support } from "../blocked/Support";
import { Button, LinkButton } from "../ui/Button";
import { Loaded } from "../ui/Loaded";
import { ErrorNotice, Notice } from "../ui/Notice";
import { NextSteps, Panel } from "../ui/Page";
import { sellText } from "./sell.text";

const LOOKS = {
  START: { icon: Store, tone: "info" },
  PENDING: { icon: FilePen, tone: "info" },
  PROVISIONING: { icon: Clock, tone: "info" },
  UPDATE_REQUESTED: { icon: FilePen, tone: "warn" },
  APPROVED: { icon: CircleCheck, tone: "good" },
  REJECTED: { icon: CircleX, tone: "bad" },
  TERMINATED: { icon: CirclePause, tone: "warn" },
} as const;

const AWAITED = ["PENDING", "PROVISIONING", "UPDATE_REQUESTED"];

export function Sell() {
  const status = useQuery({
    queryKey: ["seller"],
    queryFn: () => data(api.GET("/marketplace/merchant/status")),
    refetchInterval: ({ state }) => AWAITED.includes(state.data?.onboarding_state ?? "") && 3_000,
  });
  const state = status.data?.onboarding_state;
  useEffect(() => void queries.invalidateQueries(meQuery), [state]);
  return <Loaded query={status}>{(status) => <Outcome status={status} />}</Loaded>;
}

function Outcome({ status }: { status: Schema<"SellerStatus"> }) {
  const t = useText(sellText);
  const arrival = useSearchParams()[0].get("finix");
  const sent = status.onboarding_state === "PENDING" && status.form_completed;
  const state = sent ? "PROVISIONING" : (status.onboarding_state ?? "START");
  const open = useMutation({
    mutationFn: () =>
      data(
        api.POST(state === "START" ? "/marketplace/merchant/onboard" : "/marketplace/merchant/onboard/refresh-link"),
      ),
    onSuccess: ({ onboarding_url }) => location.assign(webAddress(onboarding_url) ?? "/sell"),
  });
  const hasForm = state === "START" || state === "PENDING" || state === "UPDATE_REQUESTED";
  const action = hasForm ? (
    <>
      <Button variant="primary" busy={open.isPending} onClick={() => open.mutate()}>
        {t("open")}
      </Button>
      <LinkButton variant="quiet" href="/dashboard">
        {t("later")}
      </LinkButton>
    </>
  ) : (
    <LinkButton variant={state === "APPROVED" ? "primary" : undefined} href="/dashboard">
      {t("dashboard")}
    </LinkButton>
  );
  return (
    <Panel wide {...LOOKS[state]} title={t(state)} lead={t(`lead.${state}`)} actions={action}>
      {state === "START" && <NextSteps steps={[t("step1"), t("step2"), t("step3")]} />}
      {((hasForm && arrival === "expired") || (state === "PENDING" && arrival === "returned")) && (
        <Notice>{t(arrival)}</Notice>
      )}
      {(state === "REJECTED" || state === "TERMINATED") && <Support />}
      <ErrorNotice error={open.error} />
    </Panel>
  );
}
