import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { ApiError } from "../api/ApiError";
import { common } from "../i18n/common.text";
import { explainError, explainFields } from "../i18n/explain";
import { humanize, useText } from "../i18n/translate";
import type { Tone } from "./Badge";

const ICONS = { neutral: Info, info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

export function Notice({ tone = "info", title, children }: { tone?: Tone; title?: string; children?: ReactNode }) {
  const Icon = ICONS[tone];
  return (
    <div className={`notice tone-${tone}`} role={tone === "bad" ? "alert" : "status"}>
      <Icon />
      <div className="stack grow">
        {title && <strong>{title}</strong>}
        {children && <div>{children}</div>}
      </div>
    </div>
  );
}

/** Says why a call failed. Bad fields are listed here unless they are `shown` beside their inputs. */
export function ErrorNotice({ error, shown = [] }: { error: unknown; shown?: string[] }) {
  const t = useText(common);
  if (!error) return null;
  const unplaced = explainFields(error).filter(({ path }) => !shown.includes(path));
  return (
    <Notice tone="bad">
      <p>{explainError(error)}</p>
      {unplaced.map(({ path, text }) => (
        <p key={path}>
          <strong>{humanize(path)}:</strong> {text}
        </p>
      ))}
      {error instanceof ApiError && error.status >= 500 && error.requestId && (
        <p className="small">{t("reference", { id: error.requestId })}</p>
      )}
    </Notice>
  );
}
