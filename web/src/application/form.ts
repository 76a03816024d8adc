import type { Data } from "../api/client";
import { countryName, formatDate, formatMoney } from "../i18n/format";
import { humanize, type Translator } from "../i18n/translate";
import type { answersText } from "./answers.text";

export type Application = Data<"/application">;
export type Question = Application["fields"][number];
export type StepKey = Question["step"];

/** The part of an application that the applicant and staff both see. */
export type Filled = Pick<Application, "fields" | "answers" | "documents" | "people" | "currency" | "requirements">;
export type AnswersText = Translator<keyof typeof answersText>;

export const personOf = (path: string) => /^owners\.people\.([^.]+)/.exec(path)?.[1];

/** The path without the person's id, which is what labels are filed under. */
export const genericPath = (path: string) => path.replace(/^owners\.people\.[^.]+\./, "person.");

export function labelOf(question: Pick<Question, "path"> & Partial<Question>, t: AnswersText) {
  const path = genericPath(question.path);
  const last = path.slice(path.lastIndexOf(".") + 1);
  const address = path.includes(".address.") ? t.find(`address.${last}`) : undefined;
  return (
    question.label ??
    t.find(`kind.${question.kind}`) ??
    t.find(path) ??
    t.find(`step.${path}`) ??
    address ??
    humanize(last)
  );
}

export function personName(form: Filled, id: string, t: AnswersText) {
  const name = form.answers[`owners.people.${id}.full_name`];
  return String(name ?? "").trim() || t("person", { number: form.people.indexOf(id) + 1 });
}

/** A label that makes sense away from its step: it says whose answer it is. */
export function fullLabel(form: Filled, path: string, t: AnswersText) {
  const label = labelOf(form.fields.find((question) => question.path === path) ?? { path }, t);
  const person = personOf(path);
  if (!person) return label;
  const name = form.people.includes(person) ? personName(form, person, t) : t("formerPerson");
  return path.endsWith(`people.${person}`) ? name : `${name}: ${label}`;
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
  if (question.kind === "flag") return t(value ? "yes" : "no");
  if (value === undefined || value === null || value === "" || value === false) return "";
  const text = String(value);
  switch (question.kind) {
    case "consent":
      return t("agreed");
    case "country":
      return countryName(text);
    case "choice":
      return t.code(text, "option.");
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
