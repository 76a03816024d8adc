import { Eye } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { api, data } from "../../api/client";
import { webAddress } from "../../api/files";
import { answersText } from "../../application/answers.text";
import { answerText, fullLabel, type Question } from "../../application/form";
import { StepAnswers } from "../../application/StepAnswers";
import { TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { given } from "../../form/useApiForm";
import { formatMoney, formatTime } from "../../i18n/format";
import { useText } from "../../i18n/translate";
import { Copyable } from "../../ui/Copyable";
import { Facts } from "../../ui/Facts";
import { Notice } from "../../ui/Notice";
import { Card } from "../../ui/Page";
import { feeLines } from "../desk/fees";
import { MODULES } from "../vocabulary";
import { caseParams, type CaseProps } from "./case";
import { CorrectContact } from "./CorrectContact";
import { Documents, type Viewer } from "./Documents";
import { documentsOf } from "./files";
import { AskAbout } from "./RequestInfo";

/** The answers, beside the document that should bear them out. */
export function Answers({ detail }: CaseProps) {
  const t = useText(answersText);
  const documents = documentsOf(detail, t);
  const viewer = useRef<Viewer>(null);

  function decorate(question: Question, answer: ReactNode) {
    const { path, kind, sensitive } = question;
    if (kind === "file") {
      return (
        <div className="row answer">
          <button type="button" className="link-button" onClick={() => viewer.current?.show(path)}>
            {answer}
          </button>
          <AskAbout detail={detail} field={path} />
        </div>
      );
    }
    const consent = detail.consents[path];
    const warning = detail.requirements.warnings.find(({ field }) => field === path);
    const website = kind === "website" ? webAddress(String(detail.answers[path])) : undefined;
    return (
      <>
        <div className="row answer">
          {website ? (
            <a href={website} target="_blank" rel="noreferrer">
              {answer}
            </a>
          ) : (
            answer
          )}
          {sensitive && <Reveal detail={detail} field={path} />}
          {question.step !== "review" && <AskAbout detail={detail} field={path} />}
        </div>
        {consent && (
          <span className="subline">
            {formatTime(consent.at)} from {consent.ip_address}, {consent.text_version}
          </span>
        )}
        {warning && <p className="field-warning">This {warning.reason}.</p>}
      </>
    );
  }

  return (
    <div className="case">
      <div className="stack">
        {detail.has_proposal ? (
          <Notice tone="info">These answers include the update that waits. The old ones are still in force.</Notice>
        ) : (
          detail.changes.length > 0 && <Changes detail={detail} />
        )}
        <Overview detail={detail} />
        {detail.steps.map(({ key }) => (
          <Card key={key} title={key === "review" ? "Submission" : t(`step.${key}`)}>
            <StepAnswers form={detail} step={key} decorate={decorate} />
          </Card>
        ))}
      </div>
      <Documents ref={viewer} detail={detail} documents={documents} />
    </div>
  );
}

function Overview({ detail }: CaseProps) {
  const { figures, mdr, kyc, screening } = detail;
  const fees = feeLines(mdr.fees ?? {});
  const isUploaded = detail.other_documents.some(({ field }) => field === "contract");
  const linkedContract = isUploaded ? undefined : webAddress(detail.contract.signed_doc_url);
  return (
    <Card title="Overview" actions={<CorrectContact detail={detail} />}>
      <Facts
        facts={[
          !!detail.contact_name && ["Contact", detail.contact_name],
          ["Email", detail.contact_email],
          !!detail.contact_phone && ["Phone", detail.contact_phone],
          detail.requested_modules.length > 0 && [
            "Modules",
            detail.requested_modules.map((module) => MODULES[module]).join(", "),
          ],
          !!detail.submitted_at && ["Submitted", formatTime(detail.submitted_at)],
          !!kyc.notes && ["KYC notes", kyc.notes],
          !!screening.reason && ["Screening notes", screening.reason],
          fees.length > 0 && ["Fees", fees.join("\n")],
          !!linkedContract && [
            "Signed contract",
            <a href={linkedContract} target="_blank" rel="noreferrer">
              Open on the site that holds it
            </a>,
          ],
          figures && ["Monthly volume", formatMoney(figures.monthly_volume, figures.currency)],
          figures?.chargeback_rate != null && ["Chargeback rate", `${figures.chargeback_rate}%`],
          ["Case id", <code>{detail.id}</code>],
        ]}
      />
    </Card>
  );
}

function Changes({ detail }: CaseProps) {
  const t = useText(answersText);
  function show(field: string, value: unknown) {
    const question = detail.fields.find(({ path }) => path === field);
    if (value === null) return "removed";
    return question && question.kind !== "file"
      ? answerText(detail, question, t, value)
      : value === true
        ? "listed"
        : String(value);
  }
  return (
    <Card title="Changed since the last submission">
      <Facts
        facts={detail.changes.map(({ field, before, after }) => [
          fullLabel(detail, field, t),
          <>
            {before !== null && (
              <>
                <del>
                  <bdi>{show(field, before)}</bdi>
                </del>{" "}
                →{" "}
              </>
            )}
            <ins>
              <bdi>{show(field, after)}</bdi>
            </ins>
          </>,
        ])}
      />
    </Card>
  );
}

function Reveal({ detail, field }: CaseProps & { field: string }) {
  const label = fullLabel(detail, field, useText(answersText));
  return (
    <FormDialog
      label="Reveal"
      button={{ compact: true, variant: "quiet", icon: Eye, "aria-label": `Reveal ${label}` }}
      title="Reveal in full"
      lead="Your name and the time go on the case's timeline."
      defaults={{ reason: "" }}
      send={({ reason }) =>
        data(
          api.POST("/platform/signups/{id}/reveal", { ...caseParams(detail), body: { field, reason: given(reason) } }),
        )
      }
      outcome={({ value }) => <Copyable label={label} value={value} />}
    >
      {(form) => <TextField form={form} name="reason" label="Reason" optional />}
    </FormDialog>
  );
}
