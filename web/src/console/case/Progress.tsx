import type { ComponentType } from "react";
import type { Schema } from "../../api/client";
import { answersText } from "../../application/answers.text";
import { fullLabel } from "../../application/form";
import { formatDate } from "../../i18n/format";
import { useText } from "../../i18n/translate";
import { Notice } from "../../ui/Notice";
import { Marker, type StepState } from "../../ui/Stepper";
import { useOversight } from "../oversight/useOversight";
import { useHits } from "../screening/CaseHits";
import { STATUSES } from "../vocabulary";
import { Approve, useStepsAtOnce } from "./Approve";
import type { Case, CaseProps } from "./case";
import { Reinstate, Reject, Suspend, Unlock } from "./decisions";
import { CorrectFees, FeesStep } from "./Fees";
import { Provision, ResendInvite } from "./Provision";
import { RequestInfo } from "./RequestInfo";
import { ContractStep, KycStep, ScreeningStep } from "./steps";

/** In the order shown, the way forward last. The server says which of them the case takes now. */
const ACTIONS = Object.entries({
  reject: Reject,
  suspend: Suspend,
  unlock: Unlock,
  request_info: RequestInfo,
  reinstate: Reinstate,
  kyc_review: KycStep,
  screening: ScreeningStep,
  contract: ContractStep,
  mdr_assign: FeesStep,
} satisfies Record<
  Exclude<Schema<"ReviewStep">, "risk" | "approve" | "move_deadline" | "withdraw_request">,
  ComponentType<CaseProps & { aside?: boolean }>
>);

function outcome({ kyc, kyc_failed, screening, contract, mdr }: Case, stage: Schema<"Stage">, unlisted: boolean) {
  switch (stage) {
    case "kyc_review":
      return kyc.verified ? "Verified" : kyc_failed ? "Not verified" : undefined;
    case "screening":
      if (screening.sanctions_check === "pending") return undefined;
      return unlisted && screening.sanctions_check === "clear" && screening.pep_check === "clear"
        ? "Passed by hand: no list was loaded"
        : `Sanctions ${screening.sanctions_check}, PEP ${screening.pep_check}`;
    case "contract":
      return contract.signed_at && `Signed ${formatDate(contract.signed_at)}`;
    case "mdr_assign":
      return mdr.tier;
  }
}

/** Where the case stands among its review stages, and what can be done next. */
export function Progress({ detail }: CaseProps) {
  const t = useText(answersText);
  const { stages, outstanding_stage, status } = detail;
  const atOnce = useStepsAtOnce(detail);
  const [found, approval] = [useHits(detail).data, useOversight(detail).data?.approvals.at(-1)];
  // A list that was loaded after the approval is not what it rested on.
  const unlisted = (approval?.evidence ?? found)?.lists.length === 0;
  const isAmiss = (stage: Schema<"Stage">) =>
    stage === "kyc_review"
      ? detail.kyc_failed
      : stage === "screening" &&
        (found?.status === "hits" ||
          detail.screening.sanctions_check === "hit" ||
          detail.screening.pep_check === "hit");
  const reached = outstanding_stage ? stages.indexOf(outstanding_stage) : stages.length;
  const approved = status === "approved" || status === "suspended";
  const current: StepState = status === "draft" || status === "rejected" ? "not_started" : "in_progress";
  const steps = [
    ...stages.map(
      (stage, index) =>
        ({
          label: STATUSES[stage][0],
          note: stage === "screening" && found?.status === "hits" ? "Hits are open" : outcome(detail, stage, unlisted),
          state: isAmiss(stage)
            ? "attention"
            : index < reached
              ? "complete"
              : index === reached
                ? current
                : "not_started",
        }) as const,
    ),
    {
      label: "Decision",
      note: approved ? "Approved" : status === "rejected" && "Rejected",
      state: approved ? "complete" : status === "rejected" ? "attention" : outstanding_stage ? "not_started" : current,
    },
    {
      label: "Provisioning",
      note: detail.tenant && `${detail.tenant.slug} · ${detail.tenant.status}`,
      state: detail.tenant ? "complete" : approved ? current : "not_started",
    },
  ] as const;
  return (
    <section className="card stack" aria-label="Review">
      <ol className="stages">
        {steps.map(({ label, note, state }, index) => (
          <li key={label}>
            <Marker state={state} number={index + 1} />
            <div className="grow">
              <strong>{label}</strong>
              <span className="subline">
                {note || (state === "in_progress" ? "Next" : state === "complete" ? "Passed" : "Not reached")}
              </span>
            </div>
          </li>
        ))}
      </ol>
      {detail.rejection && (
        <Notice tone="neutral" title={`Rejected: ${t.code(detail.rejection.reason_code)}`}>
          {detail.rejection.reason}
        </Notice>
      )}
      {detail.suspension_reason && (
        <Notice tone="warn" title="Suspended">
          {detail.suspension_reason}
        </Notice>
      )}
      {detail.origin === "provider" && !approved && (
        <Notice tone="neutral">Finix reviews this case and decides it.</Notice>
      )}
      {detail.provider_codes.length > 0 && (
        <Notice tone="warn" title="Finix's codes, which the seller is not shown">
          {detail.provider_codes.join(", ")}
        </Notice>
      )}
      {status === "needs_info" && (
        <Notice tone="warn" title="Waiting for the applicant">
          <ul className="due-list">
            {detail.requests.map((request) => (
              <li key={request.field}>
                <strong>{fullLabel(detail, request.field, t)}:</strong> <bdi className="prose">{request.reason}</bdi>
              </li>
            ))}
          </ul>
        </Notice>
      )}
      <div className="row end divided actions">
        {detail.tenant?.status === "provisioned" && <ResendInvite detail={detail} />}
        {detail.mdr.tier && status !== "rejected" && <CorrectFees detail={detail} />}
        {ACTIONS.map(
          ([step, Action]) =>
            detail.actions.some((action) => action === step) &&
            // A proposal is decided beside what it changes.
            !(step === "kyc_review" && detail.has_proposal) && (
              <Action key={step} detail={detail} aside={atOnce.length > 0} />
            ),
        )}
        {atOnce.length > 0 && <Approve detail={detail} steps={atOnce} />}
        {status === "approved" && !detail.tenant && <Provision detail={detail} />}
      </div>
    </section>
  );
}
