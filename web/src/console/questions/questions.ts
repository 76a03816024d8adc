import { api, data, type Body, type Schema } from "../../api/client";

export type Listed = Schema<"OwnQuestions">;
export type NewQuestion = Body<"/admin/questions", "put">["questions"][number];

export const STEPS = {
  business: "Business",
  owners: "Owners",
  bank: "Bank account",
  products: "Website and products",
  documents: "Documents",
};

export const TYPES: Record<Schema<"OwnQuestionType">, string> = {
  text: "Text",
  long_text: "Long text",
  number: "Number",
  date: "Date",
  choice: "Choice",
  yes_no: "Yes or no",
  file: "File",
};

export const pathOf = ({ step, key }: Pick<NewQuestion, "step" | "key">) => `${step}.custom.${key}`;

/** Saves the list with `count` questions from `index` on replaced by these. */
export function splice(listed: Listed, index: number, count: number, ...added: NewQuestion[]) {
  const questions: NewQuestion[] = [...listed.questions];
  questions.splice(index, count, ...added);
  return data(api.PUT("/admin/questions", { body: { version: listed.version, questions } }));
}
