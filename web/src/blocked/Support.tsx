import { useText } from "../i18n/translate";
import { useConfig } from "../shell/config";
import { blockedText } from "./blocked.text";

export function Support({ otherwise }: { otherwise?: string }) {
  const t = useText(blockedText);
  const email = useConfig().support_email;
  if (!email) return otherwise && <p>{otherwise}</p>;
  return (
    <p className="muted">
      {t("questions")} <a href={`mailto:${email}`}>{email}</a>
    </p>
  );
}
