import { Link } from "wouter";
import type { Schema } from "../../api/client";
import { ErrorNotice, Notice } from "../../ui/Notice";
import type { CaseProps } from "../case/case";
import { caseName } from "../queue/Queue";
import { STATUSES } from "../vocabulary";
import { useOversight } from "./useOversight";

const KINDS: Record<Schema<"RepeatKind">, string> = {
  tax_id: "tax id",
  bank_account: "bank account",
  owner_id: "owner's id",
  document: "document",
};

/** Other cases that share an identifier or a file with this one. */
export function Repeats({ detail }: CaseProps) {
  const trust = useOversight(detail);
  // Silence here would read as "no repeats".
  if (!trust.data) return <ErrorNotice error={trust.error} quiet />;
  const { repeats } = trust.data;
  const cases = new Map(repeats.flatMap((repeat) => repeat.cases.map((other) => [other.id, other] as const)));
  if (cases.size === 0) return null;
  const shared = (id: string) =>
    new Set(repeats.filter((repeat) => repeat.cases.some((other) => other.id === id)).map(({ kind }) => KINDS[kind]));
  return (
    <Notice tone="warn" title="Repeat applicant">
      <ul className="due-list">
        {[...cases.values()].map((other) => (
          <li key={other.id}>
            <Link href={`/team/merchants/${other.id}`}>
              <bdi>{caseName(other)}</bdi>
            </Link>
            ({STATUSES[other.console_status][0].toLowerCase()}) has the same {[...shared(other.id)].join(", ")}
          </li>
        ))}
        {repeats.some((repeat) => repeat.has_more) && <li>There are earlier cases too.</li>}
      </ul>
    </Notice>
  );
}
