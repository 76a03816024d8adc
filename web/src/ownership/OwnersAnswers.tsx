import type { ReactNode } from "react";
import { answersText } from "../application/answers.text";
import { fullLabel, partyName, type Filled } from "../application/form";
import { explainReason } from "../i18n/explain";
import { useText } from "../i18n/translate";
import { Notice } from "../ui/Notice";
import { Chart } from "./Chart";
import { LinkState, Verdict } from "./Verdict";

interface Props {
  form: Filled;
  /** The answers of one person or company, by its path. */
  answersOf: (member: string) => ReactNode;
}

/** The owners step, read-only, for the applicant and for staff. */
export function OwnersAnswers({ form, answersOf }: Props) {
  const t = useText(answersText);
  const doubts = form.requirements.warnings.filter(({ field }) => /^owners\.(companies\.[^.]+$|holdings)/.test(field));
  return (
    <>
      {(form.companies.length > 0 || form.ownership.holdings.length > 1) && <Chart form={form} />}
      {doubts.map(({ field, code, reason }) => (
        <Notice key={field + code} tone="warn" title={fullLabel(form, field, t)}>
          {explainReason(code, reason)}
        </Notice>
      ))}
      {(["people", "companies"] as const).flatMap((list) =>
        form[list].map((id) => (
          <div key={id} className="inset stack tight">
            <h3>
              <bdi>{partyName(form, id, t)}</bdi>
            </h3>
            <Verdict form={form} id={id} />
            <LinkState form={form} id={id} />
            {answersOf(`owners.${list}.${id}`)}
          </div>
        )),
      )}
    </>
  );
}
