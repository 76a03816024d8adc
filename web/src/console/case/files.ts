import { fullLabel, type AnswersText } from "../../application/form";
import type { Case } from "./case";

export interface CaseFile {
  /** The field that it answers. */
  field: string;
  label: string;
  url: string;
  /** Changes when the file does, which a signed link does on every load. */
  id: string;
  /** It is an answer, which staff can ask for again. */
  inForm: boolean;
}

const OTHERS: Record<string, string> = {
  "bank_change.proof": "Proof of the new account",
  "setup.cr": "Business registration",
  "setup.vat": "VAT certificate",
  contract: "Signed contract",
};

/** What is newest comes first, and then the registration, which bears out the first answers. */
const FIRST = ["bank_change.proof", "setup.cr", "setup.vat", "documents.registration"];

export function documentsOf(detail: Case, t: AnswersText): CaseFile[] {
  const files = [...detail.documents, ...detail.other_documents].map(({ field, url, id }) => ({
    field,
    url,
    id,
    label: OTHERS[field] ?? fullLabel(detail, field, t),
    inForm: !(field in OTHERS),
  }));
  const rank = ({ field }: CaseFile) => (FIRST.includes(field) ? FIRST.indexOf(field) : FIRST.length);
  return files.toSorted((one, other) => rank(one) - rank(other));
}
