import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import { ApiError } from "../api/ApiError";
import { common } from "../i18n/common.text";
import { explainError, explainFields } from "../i18n/explain";
import { humanize, useText } from "../i18n/translate";
import type { Tone } from "./Badge";
import { INVALID, reveal } from "./reveal";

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

interface ErrorProps {
  error: unknown;
  shown?: string[];
  /** For a failure that no press caused, which must not take the focus. */
  quiet?: boolean;
}

const revealed = new WeakSet<object>();

/**
 * Says why a call failed, and brings the cause into view and focus: its form's first bad field, or else this notice. Bad
 * fields are listed here unless they are `shown` beside their inputs.
 */
export function ErrorNotice({ error, shown = [], quiet }: ErrorProps) {
  const t = useText(common);
  const notice = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (quiet || !(error instanceof Object) || revealed.has(error)) return;
    revealed.add(error);
    reveal(notice.current?.closest("form")?.querySelector<HTMLElement>(INVALID) ?? notice.current);
  }, [error, quiet]);
  if (!error) return null;
  const unplaced = explainFields(error).filter(({ path }) => !shown.includes(path));
  return (
    <div ref={notice} tabIndex={-1}>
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
    </div>
  );
}
