import { useText } from "../i18n/translate";
import { useConfig } from "../shell/config";
import { Notice } from "../ui/Notice";
import { waitText } from "./wait.text";

export function ExpectedWait() {
  const t = useText(waitText);
  const days = useConfig().review_days;
  return <Notice>{days === 1 ? t("oneDay") : t("days", { days })}</Notice>;
}
