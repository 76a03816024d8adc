import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { Schema } from "../api/client";
import { refresh } from "../api/queries";
import { useText } from "../i18n/translate";
import { Page } from "../ui/Page";
import { toast } from "../ui/Toast";
import { setupText } from "./setup.text";

export function SetupPage({ step, children }: { step: Schema<"SetupKey">; children: ReactNode }) {
  const t = useText(setupText);
  return (
    <Page title={t(step)} lead={t(`${step}Lead`)} back={{ href: "/dashboard", label: t("dashboard") }}>
      {children}
    </Page>
  );
}

/** Confirms a finished step and returns to the checklist. */
export function useStepDone() {
  const [, navigate] = useLocation();
  return async (message: string) => {
    await refresh();
    toast(message);
    navigate("/dashboard");
  };
}
