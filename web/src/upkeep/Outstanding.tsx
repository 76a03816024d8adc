import type { ReactNode } from "react";
import type { Application } from "../application/form";
import { formatDate, formatTime } from "../i18n/format";
import { useText } from "../i18n/translate";
import { Notice } from "../ui/Notice";
import { DueList } from "../wizard/DueList";
import { upkeepText } from "./upkeep.text";

/** What a live business is asked, is changing or has sent, with its deadline. `children` are the buttons. */
export function Outstanding({ application, children }: { application: Application; children?: ReactNode }) {
  const t = useText(upkeepText);
  const { upkeep, requirements, editable } = application;
  if (!upkeep || !(editable || upkeep.submitted_at)) return null;
  const deadline = requirements.current_deadline;
  const due = requirements.currently_due.filter((path) => !/^(review|setup)\./.test(path));
  const state = upkeep.submitted_at ? "waiting" : upkeep.review_due ? "reviewDue" : deadline ? "asked" : "changing";
  const body = {
    waiting: t("waitingBody", { date: formatDate(upkeep.submitted_at ?? "") }),
    reviewDue: t("reviewBody"),
    asked: due.length === 0 && t("ready"),
    changing: t("changingBody"),
  }[state];
  return (
    <Notice tone={editable && deadline ? "warn" : "info"} title={t(state)}>
      <div className="stack tight">
        {upkeep.refusal && (
          <p>
            {t("refused")} <bdi className="prose">{upkeep.refusal}</bdi>
          </p>
        )}
        {body && <p>{body}</p>}
        {due.length > 0 && <DueList application={application} paths={due} />}
        {deadline && <p>{t(requirements.past_due.length > 0 ? "missed" : "by", { date: formatTime(deadline) })}</p>}
        {children && <div className="row">{children}</div>}
      </div>
    </Notice>
  );
}
