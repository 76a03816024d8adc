import type { Application } from "../application/form";
import { isRequest } from "../application/requests";
import { explainReason } from "../i18n/explain";
import type { Wizard } from "./useWizard";

type Finding = Application["requirements"]["errors"][number];

function explain(findings: Finding[], path: string) {
  const here = findings.filter((finding) => finding.field === path);
  return (
    here
      .map((finding) => (isRequest(finding) ? finding.reason : explainReason(finding.code, finding.reason)))
      .join(" ") || undefined
  );
}

export const errorAt = (application: Application, path: string) => explain(application.requirements.errors, path);

export function problemAt({ application, insist }: Wizard, path: string) {
  const missing = insist && application.requirements.currently_due.includes(path);
  return errorAt(application, path) ?? (missing ? explainReason("required") : undefined);
}

export const warningAt = ({ application }: Pick<Wizard, "application">, path: string) =>
  explain(application.requirements.warnings, path);
