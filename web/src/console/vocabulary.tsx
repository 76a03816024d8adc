import type { Schema } from "../api/client";
import type { Option } from "../form/controls";
import { Badge, type Tone } from "../ui/Badge";

export const STATUSES: Record<Schema<"ConsoleStatus">, [label: string, tone: Tone]> = {
  draft: ["Draft", "neutral"],
  in_onboarding: ["In onboarding", "neutral"],
  submitted: ["Submitted", "info"],
  kyc_review: ["KYC review", "info"],
  screening: ["Screening", "info"],
  contract: ["Contract", "info"],
  mdr_assign: ["Fees", "info"],
  final_review: ["Final review", "info"],
  needs_info: ["Needs information", "warn"],
  approved: ["Approved", "good"],
  rejected: ["Rejected", "bad"],
  suspended: ["Suspended", "bad"],
  erased: ["Erased", "neutral"],
};

export const ORIGINS: Record<Schema<"Origin">, string> = {
  signup: "Public signup",
  wizard: "Wizard",
  account: "Account request",
  provider: "Finix",
  staff: "Set up by staff",
};

export const RISKS: Record<Schema<"RiskLevel">, string> = {
  unrated: "Unrated",
  low: "Low",
  medium: "Medium",
  high: "High",
};

export const PROBLEMS: Record<Schema<"RequestCode">, string> = {
  information_requested: "More information needed",
  missing: "Missing",
  mismatch: "Does not match",
  unreadable: "Unreadable",
  expired: "Expired",
};

export const LANGUAGES: Record<Schema<"Locale">, string> = { en: "English", ar: "Arabic", vi: "Vietnamese" };

export const MODULES: Record<Schema<"Module">, string> = {
  retail: "Retail",
  dine: "Dining",
  pay: "Payments",
  ecom: "Online store",
};

export const optionsOf = (labels: Record<string, string>): Option[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

export function StatusBadge({ status }: { status: Schema<"ConsoleStatus"> }) {
  const [label, tone] = STATUSES[status];
  return <Badge tone={tone}>{label}</Badge>;
}

type Rated = Pick<Schema<"QueueEntry">, "risk_level" | "risk_band" | "risk_score">;

/** Coloured by the higher of staff's level and the score's. */
export function RiskBadge({ card: { risk_level, risk_band, risk_score } }: { card: Rated }) {
  const level = risk_band ?? risk_level;
  const tone = ({ unrated: "neutral", low: "good", medium: "warn", high: "bad" } as const)[level];
  if (level === "unrated") return risk_score === null ? "—" : <Badge>Score {risk_score}</Badge>;
  return <Badge tone={tone}>{`${RISKS[level]} risk${risk_score === null ? "" : ` · ${risk_score}`}`}</Badge>;
}

export const plural = (count: number, noun: string) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** A wait in its largest whole unit. */
export function duration(seconds: number) {
  if (seconds < 3600) return `${Math.max(1, Math.floor(seconds / 60))} min`;
  return seconds < 48 * 3600 ? plural(Math.floor(seconds / 3600), "hour") : plural(Math.floor(seconds / 86_400), "day");
}

/** The number typed. Anything else goes to the server as text, so that it can say what is wrong with it. */
export const numeric = (text: string) =>
  /^\s*-?\d+(\.\d+)?\s*$/.test(text) ? Number(text) : (text as unknown as number);
