import type { Catalog } from "../i18n/translate";

export const waitText = {
  oneDay: ["You can usually expect an answer within one working day.", "يصلك الرد عادةً خلال يوم عمل واحد.", "Bạn thường nhận được trả lời trong vòng một ngày làm việc."],
  days: ["You can usually expect an answer within {days} working days.", "يصلك الرد عادةً خلال {days} من أيام العمل.", "Bạn thường nhận được trả lời trong vòng {days} ngày làm việc."],
} as const satisfies Catalog;
