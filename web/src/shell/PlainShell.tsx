import type { ReactNode } from "react";
import { webAddress } from "../api/files";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Brand } from "./Brand";
import { useConfig } from "./config";

interface Props {
  home?: string;
  actions?: ReactNode;
  footer?: ReactNode;
  children: ReactNode;
}

/** The frame of pages with one purpose: a header, no navigation. */
export function PlainShell({ home = "/", actions, footer, children }: Props) {
  const t = useText(common);
  const { brand_name, terms_url } = useConfig();
  return (
    <div className="plain-shell">
      <header className="row spread">
        <Brand href={home} />
        <div className="row">{actions}</div>
      </header>
      <main>{children}</main>
      <footer className="row spread small muted">
        <bdi>{brand_name}</bdi>
        <div className="row">
          {webAddress(terms_url) && <a href={webAddress(terms_url)}>{t("terms")}</a>}
          {footer}
        </div>
      </footer>
    </div>
  );
}
