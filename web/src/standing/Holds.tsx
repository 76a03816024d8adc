import { useLocation } from "wouter";
import { api, type Schema } from "../api/client";
import { useAction } from "../api/queries";
import { Support } from "../blocked/Support";
import { TextField } from "../form/fields";
import { FormDialog } from "../form/FormDialog";
import { formatDate } from "../i18n/format";
import { useText } from "../i18n/translate";
import { useMe } from "../session/me";
import { Button, LinkButton } from "../ui/Button";
import { ErrorNotice, Notice } from "../ui/Notice";
import { Card } from "../ui/Page";
import { standingText } from "./standing.text";

type Membership = Schema<"MyMembership">;

const PAGES: Partial<Record<Schema<"NextStep">, string>> = {
  complete_application: "/onboarding",
  answer: "/onboarding",
  send_documents: "/onboarding/kyc",
};

/** Each hold on a business, with its date and what to do next. An owner's own pause or closing has a notice on every page. */
export function Holds({ membership }: { membership: Membership }) {
  const t = useText(standingText);
  const { application } = useMe();
  const holds = membership.holds.filter(({ next_step }) => next_step !== "restore");
  if (holds.length === 0) return null;
  return (
    <Notice tone="warn" title={t(membership.capabilities.sell ? "blocksPayouts" : "blocksAll")}>
      <div className="stack">
        {holds.map((hold) => (
          <div key={hold.code} className="stack tight">
            <p>
              {t.find(`hold.${hold.code}`) ?? hold.reason} {t("since", { date: formatDate(hold.since) })}.
            </p>
            {hold.code !== "provider_stopped" && hold.reason === application?.reason && (
              <bdi className="prose">{hold.reason}</bdi>
            )}
            {hold.next_step && <NextStep step={hold.next_step} membership={membership} />}
          </div>
        ))}
      </div>
    </Notice>
  );
}

function NextStep({ step, membership }: { step: Schema<"NextStep">; membership: Membership }) {
  const t = useText(standingText);
  const [, navigate] = useLocation();
  const apply = useAction(() => api.POST("/application", { body: { organization_id: membership.organization_id } }));
  const [label, page] = [t.code(step, "step."), PAGES[step]];
  if (step === "contact_support") return <Support otherwise={label} />;
  if (step !== "apply" && !page) return <p>{label}</p>;
  if (membership.role !== "owner") return <p>{t("forOwner")}</p>;
  const start = () =>
    apply.mutateAsync().then(
      () => navigate("/onboarding"),
      () => {},
    );
  return (
    <>
      <div className="row">
        {page ? (
          <LinkButton compact href={page}>
            {label}
          </LinkButton>
        ) : (
          <Button compact variant="primary" busy={apply.isPending} onClick={start}>
            {label}
          </Button>
        )}
      </div>
      <ErrorNotice error={apply.error} />
    </>
  );
}

export function AskForName() {
  const t = useText(standingText);
  const ask = (
    <FormDialog label={t("giveName")} defaults={{ name: "" }} send={(body) => api.PUT("/me/name", { body })}>
      {(form) => <TextField form={form} name="name" label={t("fullName")} autoComplete="name" />}
    </FormDialog>
  );
  return useMe().needs_name && <Card title={t("needsName")} lead={t("needsNameLead")} actions={ask} />;
}
