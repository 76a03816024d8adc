import { CircleCheck, TriangleAlert } from "lucide-react";
import type { Schema } from "../../api/client";
import { answersText } from "../../application/answers.text";
import { fullLabel, type AnswersText } from "../../application/form";
import { formatList } from "../../i18n/format";
import { useText } from "../../i18n/translate";
import { Skeleton } from "../../ui/Loaded";
import { useOversight } from "../oversight/useOversight";
import { useHits } from "../screening/CaseHits";
import { plural, RISKS } from "../vocabulary";
import type { Case, CaseProps } from "./case";
import { useChecks } from "./Checks";
import { documentsOf } from "./files";
import { useSitting } from "./sitting";

type Point = readonly [sound: boolean, text: string];

function screening(found?: Schema<"CaseHits">): Point {
  switch (found?.status) {
    case "clear": {
      const lists = formatList(found.lists.map(({ name }) => name));
      return [true, `Its names were screened against ${lists}, and no hit is open.`];
    }
    case "no_list":
      return [false, "No list is loaded, so no name was screened. Screen them by hand first."];
    case "hits":
      return [false, "Screening has hits that are not cleared."];
    case "no_name":
      return [false, "It has no name to screen."];
    case undefined:
      return [false, "Its screening could not be read."];
    default:
      return [false, "Its names have yet to be screened against current lists."];
  }
}

function documents(detail: Case, seen: ReadonlySet<string>, t: AnswersText): Point {
  if (detail.kyc.verified) return [true, "Its documents were verified."];
  const files = documentsOf(detail, t);
  const unseen = files.filter(({ id }) => !seen.has(id)).map(({ label }) => label);
  if (files.length === 0) return [false, "It has sent no documents."];
  if (unseen.length > 0) return [false, `You have not seen: ${formatList(unseen)}.`];
  return [
    true,
    files.length === 1 ? "You have seen its one document." : `You have seen all ${files.length} documents.`,
  ];
}

function ties(trust?: Schema<"CaseTrust">): Point[] {
  if (!trust) return [[false, "Its ties to other cases could not be read."]];
  const others = new Set(trust.repeats.flatMap(({ cases }) => cases.map(({ id }) => id))).size;
  const isEndorsed = (duty: Schema<"Duty">) => trust.endorsements.some((given) => given.duty === duty);
  return [
    others > 0
      ? [false, `It shares a number or a document with ${plural(others, "other case")}.`]
      : [true, "It shares no number or document with another case."],
    ...trust.endorsements_due.map((duty): Point =>
      isEndorsed(duty) ? [true, "It has been endorsed."] : [false, "It takes a second person."],
    ),
  ];
}

/** Those that found something, or else how many passed. */
function findings(checks: Case["checks"]): Point[] {
  const doubts = checks.filter(({ result, awaited }) => result === "fail" || result === "warn" || awaited);
  const count = (wanted: string) => checks.filter(({ result }) => result === wanted).length;
  const idle = count("not_run") > 0 ? `, and ${count("not_run")} did not run` : "";
  const passed: Point[] =
    count("pass") > 0 ? [[true, `${plural(count("pass"), "automatic check")} passed${idle}.`]] : [];
  return [...doubts.map(({ reason }): Point => [false, reason]), ...passed];
}

function answers(detail: Case, t: AnswersText): Point[] {
  const band = detail.risk_band ?? detail.risk_level;
  const score = detail.risk_score === null ? "" : `, with a score of ${detail.risk_score}`;
  const points: (Point | false)[] = [
    band !== "unrated" && [band === "low", `Its risk is ${RISKS[band].toLowerCase()}${score}.`],
    detail.kyc_failed && [false, `Its KYC review failed. ${detail.kyc.notes ?? ""}`],
    detail.changes.length > 0 && [false, `${plural(detail.changes.length, "answer")} changed since it was sent back.`],
    ...detail.requirements.warnings.map(({ field, reason }): Point => [
      false,
      `${fullLabel(detail, field, t)} ${reason}.`,
    ]),
  ];
  return points.filter((point) => point !== false);
}

/** What an approval would rest on, with what is amiss first. */
export function Basis({ detail }: CaseProps) {
  const t = useText(answersText);
  const [hits, trust, { seen }] = [useHits(detail), useOversight(detail), useSitting()];
  const checks = useChecks(detail);
  if (hits.isPending || trust.isPending) return <Skeleton />;
  const points = [
    documents(detail, seen, t),
    screening(hits.data),
    ...findings(checks),
    ...ties(trust.data),
    ...answers(detail, t),
  ];
  return [false, true].map((sound) => {
    const title = sound ? "What it rests on" : "What is amiss";
    const listed = points.filter(([is]) => is === sound);
    const Icon = sound ? CircleCheck : TriangleAlert;
    return (
      listed.length > 0 && (
        <div key={title} className={`basis tone-${sound ? "good" : "warn"}`} role="group" aria-label={title}>
          <h3>{title}</h3>
          <ul>
            {listed.map(([, text], index) => (
              <li key={index}>
                <Icon />
                <span>{text}</span>
              </li>
            ))}
          </ul>
        </div>
      )
    );
  });
}
