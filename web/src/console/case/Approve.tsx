import { useEffect, useRef } from "react";
import type { Schema } from "../../api/client";
import { TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { refuse } from "../../form/useApiForm";
import { useHits } from "../screening/CaseHits";
import { numeric } from "../vocabulary";
import { Basis } from "./Basis";
import { decide, type Case, type CaseProps } from "./case";

type Step = Schema<"ReviewStep">;

/** What is still to do, up to the first stage that needs something typed or uploaded. */
function stepsAhead({ actions, stages, outstanding_stage, status, screening }: Case): Step[] {
  if (!outstanding_stage) return actions.includes("approve") ? ["approve"] : [];
  if (status === "approved" || !actions.includes(outstanding_stage)) return [];
  const isPassed = (stage: Step) =>
    stage === "screening" && screening.sanctions_check === "clear" && screening.pep_check === "clear";
  const ahead = [...stages.slice(stages.indexOf(outstanding_stage)), "approve" as const].filter((it) => !isPassed(it));
  const end = ahead.findIndex((step) => step === "contract" || step === "mdr_assign");
  return end < 0 ? ahead : ahead.slice(0, end);
}

/** The steps that one confirmation takes, or none where the stages must be taken one by one. */
export function useStepsAtOnce(detail: Case) {
  const steps = stepsAhead(detail);
  const { sanctions_check, pep_check } = detail.screening;
  const hasHit = useHits(detail).data?.status === "hits" || sanctions_check === "hit" || pep_check === "hit";
  return steps[0] === "approve" || (steps.length > 1 && !hasHit) ? steps : [];
}

function consequence({ tenant, origin }: Case) {
  if (tenant) return "Their organization can then sell, and its owners are told by email.";
  return origin === "signup"
    ? "The case can then be provisioned."
    : "Their organization is created and they are told by email.";
}

/** Each stage is recorded as the step that it is, with its own gates and its own audit event. */
export function Approve({ detail, steps }: CaseProps & { steps: Step[] }) {
  // After a refusal, pressing again goes on from the step that was refused.
  const reached = useRef(detail);
  async function send({ risk_score }: { risk_score: string }) {
    const bodies = {
      kyc_review: { verified: true },
      screening: { sanctions: "clear", pep: "clear", risk_score: numeric(risk_score) },
    } as const;
    if (steps.includes("screening") && !/^\s*(100|\d\d?)\s*$/.test(risk_score))
      refuse("risk_score", "must be from 0 to 100");
    if (reached.current.version < detail.version) reached.current = detail;
    for (const step of stepsAhead(reached.current))
      reached.current = await decide(reached.current, step, bodies[step as keyof typeof bodies]);
  }

  const approves = steps.includes("approve");
  const recorded = [
    steps.includes("kyc_review") && "the documents bear out the answers",
    steps.includes("screening") && "there is no sanctions or PEP hit",
  ].filter(Boolean);
  return (
    <FormDialog
      label={!approves ? "Verify and clear" : steps.length > 1 ? "Verify and approve" : "Approve"}
      button={{ variant: "primary", "aria-keyshortcuts": "A" }}
      title={approves ? "Approve this merchant?" : "Pass KYC and screening?"}
      lead={approves ? consequence(detail) : undefined}
      defaults={{ risk_score: String(detail.risk_score ?? 0) }}
      send={send}
      done={approves ? "Approved" : "KYC and screening recorded"}
    >
      {(form) => (
        <>
          <Basis detail={detail} />
          {steps.includes("screening") && (
            <TextField form={form} name="risk_score" label="Risk score" inputMode="numeric" hint="0 to 100." />
          )}
          <Attestation
            text={recorded.length > 0 ? `This records, in your name, that ${recorded.join(" and ")}.` : ""}
          />
        </>
      )}
    </FormDialog>
  );
}

/** It also puts the focus on the form's button, so that Enter confirms. */
function Attestation({ text }: { text: string }) {
  const line = useRef<HTMLParagraphElement>(null);
  useEffect(
    () => line.current?.closest("form")?.querySelector<HTMLElement>("[type=submit]")?.focus({ preventScroll: true }),
    [],
  );
  return (
    <p ref={line} className="small" hidden={!text}>
      {text}
    </p>
  );
}
