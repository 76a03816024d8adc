import type { Schema } from "../../api/client";
import { answersText } from "../../application/answers.text";
import { answerText, fullLabel, memberOf } from "../../application/form";
import { TextField } from "../../form/fields";
import { FormDialog } from "../../form/FormDialog";
import { given, refuse } from "../../form/useApiForm";
import { formatTime } from "../../i18n/format";
import { useText } from "../../i18n/translate";
import { Card } from "../../ui/Page";
import { Table } from "../../ui/Table";
import { decide, type CaseProps } from "../case/case";

type Waiting = Schema<"WaitingProposal">;
type Change = Schema<"AnswerChange">;

export function titleOf(causes: Schema<"AskCause">[]) {
  if (causes.includes("periodic_review")) return "Periodic review";
  return causes.includes("staff") ? "Answer to a request" : causes.length > 0 ? "Renewed document" : "Reported change";
}

export function Proposal({ detail, proposal, isAsked }: CaseProps & { proposal: Waiting; isAsked: boolean }) {
  return (
    <Card
      title={titleOf(proposal.causes)}
      lead={`Sent ${formatTime(proposal.submitted_at)}. The old answers stay in force until you accept the new.`}
    >
      <Comparison detail={detail} proposal={proposal} label="Old beside new" />
      <div className="row end">
        <FormDialog
          label="Refuse the update"
          lead={`What they sent is dropped${isAsked ? ", and what was asked is due again" : ""}. To have only part of it corrected, request information instead.`}
          danger
          defaults={{ notes: "", deadline: "" }}
          send={({ notes, deadline }) =>
            decide(detail, "kyc_review", {
              verified: false,
              notes: given(notes) ?? refuse("notes"),
              deadline: given(deadline),
            })
          }
          done="Update refused"
        >
          {(form) => (
            <>
              <TextField form={form} name="notes" label="Reason" rows={3} hint="The owners are told this." />
              {isAsked && (
                <TextField
                  form={form}
                  name="deadline"
                  label="New deadline"
                  type="date"
                  optional
                  hint="Left empty, the old one stays. If that has passed, payouts are held at once."
                />
              )}
            </>
          )}
        </FormDialog>
        <FormDialog
          label="Accept the update"
          button={{ variant: "primary" }}
          lead="The new answers take effect, and the case file keeps the old ones."
          defaults={{ notes: "" }}
          send={({ notes }) => decide(detail, "kyc_review", { verified: true, notes: given(notes) })}
          done="Update accepted"
        >
          {(form) => <TextField form={form} name="notes" label="Notes" optional rows={2} hint="For the case file." />}
        </FormDialog>
      </div>
    </Card>
  );
}

interface ComparisonProps extends CaseProps {
  proposal: Pick<Waiting, "changes" | "explanation"> & Partial<Waiting>;
  label: string;
}

/** Only what changed, with the old beside the new. */
export function Comparison({ detail, proposal, label }: ComparisonProps) {
  const t = useText(answersText);
  // A person, company or holding that has been removed is named only by the change that removed it.
  const former = proposal.changes.filter(({ field, after }) => memberOf(field) && after === null);
  const removed = (list: string) =>
    former.flatMap(({ field }) => new RegExp(`^owners\\.${list}\\.([^.]+)$`).exec(field)?.[1] ?? []);
  const named = {
    ...detail,
    people: [...detail.people, ...removed("people")],
    companies: [...detail.companies, ...removed("companies")],
    answers: { ...Object.fromEntries(former.map(({ field, before }) => [field, before ?? ""])), ...detail.answers },
  };
  function show({ field }: Change, value: Change["before"], documents: Waiting["old_documents"] = []) {
    const document = documents.find((each) => each.field === field);
    const question = detail.fields.find(({ path, kind }) => path === field && kind !== "file");
    if (value === null) return "—";
    const text = question ? answerText(named, question, t, value) : value === true ? "Yes" : String(value);
    return <bdi className="prose">{document ? <a href={document.url}>{text}</a> : text}</bdi>;
  }
  // The label of a holding that comes or goes says who holds what, which leaves only its share to show.
  const isImplied = ({ field, before, after }: Change) =>
    /^owners\.holdings\.[^.]+(\.owner|\.of)?$/.test(field) && (before === null || after === null);
  return (
    <>
      {proposal.changes.length === 0 ? (
        <p>No answer was changed.</p>
      ) : (
        <Table
          label={label}
          rows={proposal.changes.filter((change) => !isImplied(change))}
          rowKey={({ field }) => field}
          columns={{
            Answer: ({ field }) => <bdi>{fullLabel(named, field, t)}</bdi>,
            Old: (change) => show(change, change.before, proposal.old_documents),
            New: (change) => show(change, change.after, proposal.new_documents),
          }}
        />
      )}
      {proposal.explanation && (
        <p>
          <strong>Their message:</strong> <bdi className="prose">{proposal.explanation}</bdi>
        </p>
      )}
    </>
  );
}
