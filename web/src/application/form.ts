import type { Data, Schema } from "../api/client";
import { countryName, formatDate, formatMoney } from "../i18n/format";
import { currentLocale } from "../i18n/locale";
import { humanize, type Translator } from "../i18n/translate";
import type { answersText } from "./answers.text";

export type Application = Data<"/application">;
export type Question = Application["fields"][number];
export type StepKey = Question["step"];

/** The part of an application that the applicant and staff both see. */
export type Filled = Pick<
  Application,
  | "fields"
  | "answers"
  | "documents"
  | "people"
  | "companies"
  | "ownership"
  | "owner_links"
  | "currency"
  | "requirements"
>;
export type AnswersText = Translator<keyof typeof answersText>;

export const personOf = (path: string) => /^owners\.people\.([^.]+)/.exec(path)?.[1];

/** The path of the person, company or holding that an answer belongs to. */
export const memberOf = (path: string) => /^owners\.(people|companies|holdings)\.[^.]+/.exec(path)?.[0];

const MEMBERS: Record<string, string> = { people: "person", companies: "company", holdings: "holding" };

/** The path without such an id, which is what labels are filed under. */
export const genericPath = (path: string) =>
  path.replace(/^owners\.(people|companies|holdings)\.[^.]+\./, (_, list: string) => `${MEMBERS[list]}.`);

/** The operator's own words, in English where they gave none in the reader's language. */
export function worded(words?: Schema<"Wording"> | null) {
  const locale = currentLocale();
  // Isolated, or a question mark would lead the English on an Arabic page.
  return words ? (words[locale] ?? (locale === "ar" ? `\u2068${words.en}\u2069` : words.en)) : undefined;
}

export const optionLabel = (question: Question, value: string, t: AnswersText) =>
  worded(question.own?.options.find((option) => option.value === value)?.label) ?? t.code(value, "option.");

export function labelOf(question: Pick<Question, "path"> & Partial<Question>, t: AnswersText) {
  const path = genericPath(question.path);
  const last = path.slice(path.lastIndexOf(".") + 1);
  const address = path.includes(".address.") ? t.find(`address.${last}`) : undefined;
  return (
    worded(question.own?.label) ??
    question.label ??
    t.find(`kind.${question.kind}`) ??
    t.find(path) ??
    t.find(`step.${path}`) ??
    address ??
    humanize(last)
  );
}

/** What to call a person, a company or the business, by the id that holdings know it by. */
export function partyName(form: Filled, id: string, t: AnswersText) {
  const named = (path: string) => String(form.answers[path] ?? "").trim();
  const [person, company] = [form.people.indexOf(id) + 1, form.companies.indexOf(id) + 1];
  if (person) return named(`owners.people.${id}.full_name`) || t("person", { number: person });
  if (company) return named(`owners.companies.${id}.legal_name`) || t("company", { number: company });
  return id === "business" ? named("business.legal_name") || t("theBusiness") : t("formerOwner");
}

/** Who holds and what is held, where each names something on the form. */
export function holdingEnds(form: Filled, id: string) {
  const end = (name: string, among: string[]) =>
    among.find((party) => party === String(form.answers[`owners.holdings.${id}.${name}`] ?? "").toLowerCase());
  const held = ["business", ...form.companies];
  return { owner: end("owner", [...held, ...form.people]), of: end("of", held) };
}

/** A label that makes sense away from its step: it says whose answer it is. */
export function fullLabel(form: Filled, path: string, t: AnswersText) {
  const label = labelOf(form.fields.find((question) => question.path === path) ?? { path }, t);
  const member = memberOf(path);
  if (!member) return label;
  const [, list, id = ""] = member.split(".");
  const { owner, of } = holdingEnds(form, id);
  const holding =
    owner && of ? t("holdingOf", { owner: partyName(form, owner, t), of: partyName(form, of, t) }) : t("holding");
  const name = list === "holdings" ? holding : partyName(form, id, t);
  return path === member ? name : `${name}: ${label}`;
}

export const documentAt = (form: Filled, path: string) => form.documents.find((document) => document.field === path);

/** One answer as a reader wants it, or "" when there is none. */
export function answerText(
  form: Filled,
  question: Question,
  t: AnswersText,
  value: unknown = form.answers[question.path],
) {
  if (question.kind === "file") return documentAt(form, question.path)?.file_name ?? "";
  if (question.kind === "yes_no" && typeof value === "boolean") return t(value ? "yes" : "no");
  if (question.kind === "flag") return t(value ? "yes" : "no");
  if (value === undefined || value === null || value === "" || value === false) return "";
  const text = String(value);
  if (/^owners\.holdings\.[^.]+\.(owner|of)$/.test(question.path)) return partyName(form, text.toLowerCase(), t);
  switch (question.kind) {
    case "consent":
      return t("agreed");
    case "country":
      return countryName(text);
    case "choice":
      return optionLabel(question, text, t);
    case "day":
    case "expiry_date":
    case "date":
      return /^\d{4}-\d\d-\d\d$/.test(text) ? formatDate(text) : text;
    case "percent":
      return `${text}%`;
    case "money":
      return typeof value === "number" ? formatMoney(value, form.currency.code) : text;
    default:
      return text;
  }
}
