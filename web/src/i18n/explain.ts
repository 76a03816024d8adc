import { ApiError } from "../api/ApiError";
import { errors } from "./errors.text";
import { currentLocale } from "./locale";
import { loadedReasons } from "./loadReasons";
import { translator } from "./translate";

/** Codes whose server message is written for programmers. */
const REWORDED = ["VALIDATION", "UNAUTHENTICATED", "INTERNAL"];

/** A failed call as a sentence. In English the server's own message is the more exact; others go by its code. */
export function explainError(error: unknown, locale = currentLocale()) {
  const t = translator(errors, locale);
  if (!(error instanceof ApiError)) return t("INTERNAL");
  if (locale === "en" && error.message && !REWORDED.includes(error.code)) return error.message;
  return t.find(error.code) ?? (error.message || t("INTERNAL"));
}

/** Why one value was refused. `detail` is the server's English, phrased to follow the field's name. */
export function explainReason(code: string, detail?: string, locale = currentLocale()) {
  const t = translator(loadedReasons(), locale);
  const english = detail && (/^\p{Lu}/u.test(detail) ? detail : `This ${detail.replace(/\.$/, "")}.`);
  const limits = detail?.match(/\d+/g)?.join(", ");
  const translated = t.find(code, { figures: limits ? ` (${limits})` : "" });
  return (locale === "en" ? english : undefined) ?? translated ?? english ?? t.find("invalid") ?? code;
}

export function explainFields(error: unknown, locale = currentLocale()) {
  if (!(error instanceof ApiError)) return [];
  return Object.entries(error.fields).map(([path, codes]) => ({
    path,
    text: codes.map((code, index) => explainReason(code, error.details[path]?.[index], locale)).join(" "),
  }));
}
