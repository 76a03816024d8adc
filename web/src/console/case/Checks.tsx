import { useQuery } from "@tanstack/react-query";
import { RotateCw } from "lucide-react";
import { api, data, type Schema } from "../../api/client";
import { useAction } from "../../api/queries";
import { humanize } from "../../i18n/translate";
import { Badge, type Tone } from "../../ui/Badge";
import { Button } from "../../ui/Button";
import { ErrorNotice } from "../../ui/Notice";
import { Card } from "../../ui/Page";
import { caseParams, type Case, type CaseProps } from "./case";
import "./checks.css";

type Check = Schema<"CaseCheck">;

const NAMES: Record<string, string | undefined> = {
  account_holder: "Account holder",
  bank_country: "Bank's country",
  website_domain: "Website and email",
  throwaway_mail: "Throwaway email",
  volume_ticket: "Volume and ticket",
  restricted_category: "Merchant category",
  repeat: "Earlier cases",
  ownership: "Ownership",
  document_expiry: "Documents' expiry",
  registration_document: "Registration document",
};

/** Most pressing first. */
const STATES = {
  fail: ["Failed", "bad"],
  warn: ["Warning", "warn"],
  awaited: ["Waiting", "info"],
  not_run: ["Not run", "neutral"],
  pass: ["Passed", "good"],
} as const satisfies Record<string, [string, Tone]>;

const ORDER = Object.keys(STATES) as (keyof typeof STATES)[];
const stateOf = (check: Check) => (check.awaited ? "awaited" : check.result);
const isAwaited = (checks: Check[]) => checks.some((check) => check.awaited);

export const checkName = (code: string) => NAMES[code] ?? humanize(code);

/** Read apart from the case, which must not change under a reviewer. */
export function useChecks(detail: Case) {
  const latest = useQuery({
    queryKey: ["checks", detail.id, detail.checks],
    queryFn: () => data(api.GET("/platform/signups/{id}/checks", caseParams(detail))),
    enabled: isAwaited(detail.checks),
    refetchInterval: ({ state }) => isAwaited(state.data?.checks ?? []) && (state.dataUpdateCount < 10 ? 1500 : 15_000),
    gcTime: 0,
  });
  return latest.data?.checks ?? detail.checks;
}

/** What needs a look is in view, and the rest is one press away. */
export function Checks({ detail }: CaseProps) {
  const checks = useChecks(detail);
  const again = useAction(() => api.POST("/platform/signups/{id}/checks", caseParams(detail)));
  if (checks.length === 0) return null;

  const having = (states: readonly string[]) => states.flatMap((state) => checks.filter((it) => stateOf(it) === state));
  const [pressing, rest] = [having(ORDER.slice(0, 3)), having(ORDER.slice(3))];
  const counts = ORDER.map((state) => [having([state]).length, STATES[state][0].toLowerCase()] as const);
  const summary = counts
    .filter(([count]) => count > 0)
    .map(([count, word]) => `${count} ${word}${word === "warning" && count > 1 ? "s" : ""}`);
  const isHandedIn = !["draft", "needs_info", "rejected"].includes(detail.status);
  return (
    <Card
      title="Checks"
      lead={summary.join(" · ")}
      actions={
        isHandedIn && (
          <Button compact icon={RotateCw} busy={again.isPending} onClick={() => again.mutate()}>
            Run again
          </Button>
        )
      }
    >
      <ErrorNotice error={again.error} />
      {pressing.length > 0 && <List checks={pressing} />}
      {rest.length > 0 && (
        <details className="other-checks">
          <summary>{pressing.length > 0 ? `The other ${rest.length}` : `All ${rest.length} checks`}</summary>
          <List checks={rest} />
        </details>
      )}
    </Card>
  );
}

function List({ checks }: { checks: Check[] }) {
  return (
    <ul className="check-list">
      {checks.map((check) => (
        <li key={check.code}>
          <Badge tone={STATES[stateOf(check)][1]}>{STATES[stateOf(check)][0]}</Badge>
          <strong>{checkName(check.code)}</strong>
          <bdi>{check.reason}</bdi>
        </li>
      ))}
    </ul>
  );
}
