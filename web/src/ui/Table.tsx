import { useEffect, useEffectEvent, type ReactNode } from "react";
import { common } from "../i18n/common.text";
import { formatNumber } from "../i18n/format";
import { useText } from "../i18n/translate";
import { Button } from "./Button";

export interface TableProps<Row> {
  label: string;
  rows: Row[];
  rowKey: (row: Row) => string | number;
  columns: Record<string, (row: Row) => ReactNode>;
  actions?: (row: Row) => ReactNode;
  empty?: ReactNode;
}

export function Table<Row>({ label, rows, rowKey, columns, actions, empty }: TableProps<Row>) {
  const t = useText(common);
  if (rows.length === 0) return <div className="table-frame">{empty}</div>;
  return (
    // Focusable, so that a keyboard can scroll a table wider than the window.
    <div className="table-frame" role="group" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {Object.keys(columns).map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
            {actions && (
              <th>
                <span className="visually-hidden">{t("actions")}</span>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={rowKey(row)}>
              {Object.entries(columns).map(([heading, cell]) => (
                <td key={heading} data-label={heading}>
                  {cell(row)}
                </td>
              ))}
              {actions && (
                <td>
                  <div className="row end">{actions(row)}</div>
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface PagerProps {
  meta: { page: number; per_page: number; total: number };
  onPage: (page: number) => void;
}

export function Pager({ meta: { page, per_page, total }, onPage }: PagerProps) {
  const t = useText(common);
  // Removing the last page's only row leaves the reader beyond the list's end.
  const last = Math.max(1, Math.ceil(total / per_page));
  const turnTo = useEffectEvent(onPage);
  useEffect(() => {
    if (page > last) turnTo(last);
  }, [page, last]);
  if (total <= per_page && page === 1) return null;
  const [from, to] = [Math.min((page - 1) * per_page + 1, total), Math.min(page * per_page, total)];
  return (
    <nav className="row spread" aria-label={t("pages")}>
      <span className="muted small">
        {t("range", { from: formatNumber(from), to: formatNumber(to), total: formatNumber(total) })}
      </span>
      <div className="row">
        <Button compact disabled={page <= 1} onClick={() => onPage(page - 1)}>
          {t("previous")}
        </Button>
        <Button compact disabled={to >= total} onClick={() => onPage(page + 1)}>
          {t("next")}
        </Button>
      </div>
    </nav>
  );
}
