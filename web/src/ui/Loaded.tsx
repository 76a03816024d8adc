import type { UseQueryResult } from "@tanstack/react-query";
import { Inbox, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Button } from "./Button";
import { ErrorNotice } from "./Notice";

export function Skeleton() {
  const t = useText(common);
  return (
    <div className="skeleton" role="status" aria-label={t("loading")}>
      <i />
      <i />
      <i />
      <i />
    </div>
  );
}

/** Shows a query's loading and failed states. Data already shown stays when a later refresh fails. */
export function Loaded<T>({ query, children }: { query: UseQueryResult<T>; children: (data: T) => ReactNode }) {
  const t = useText(common);
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Skeleton />;
  return (
    <div className="stack tight">
      <ErrorNotice error={query.error} quiet />
      <div>
        <Button busy={query.isFetching} onClick={() => void query.refetch()}>
          {t("retry")}
        </Button>
      </div>
    </div>
  );
}

interface EmptyProps {
  icon?: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Empty({ icon: Icon = Inbox, title, action, children }: EmptyProps) {
  return (
    <div className="empty">
      <span className="emblem tone-neutral">
        <Icon />
      </span>
      <strong>{title}</strong>
      {children && <p className="muted">{children}</p>}
      {action}
    </div>
  );
}
