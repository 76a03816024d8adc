import { ExternalLink, Menu, type LucideIcon } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { common } from "../i18n/common.text";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { classes } from "../ui/classes";
import { Brand } from "./Brand";

export interface NavItem {
  href: string;
  label: string;
  /** Absent for a link that leaves this app. */
  icon?: LucideIcon;
  /** How many things wait there. */
  count?: number;
}

interface Props {
  home: string;
  items: (NavItem | false | undefined)[];
  top?: ReactNode;
  bottom: ReactNode;
  roomy?: boolean;
  children: ReactNode;
}

export function SidebarShell({ home, items, top, bottom, roomy, children }: Props) {
  const t = useText(common);
  const [location] = useLocation();
  const [open, setOpen] = useState(false);
  const link = ({ href, label, icon: Icon, count }: NavItem) =>
    Icon ? (
      <Link
        key={href}
        href={href}
        aria-current={`${location}/`.startsWith(`${href}/`) ? "page" : undefined}
        onClick={() => setOpen(false)}
      >
        <Icon />
        {label}
        {!!count && <span className="badge tone-info nav-count">{count}</span>}
      </Link>
    ) : (
      <a key={href} href={href}>
        <ExternalLink className="directional" />
        {label}
      </a>
    );
  return (
    <div className={classes("app-shell", roomy && "roomy")}>
      <header className="sidebar">
        <a className="skip-link" href="#content">
          {t("skip")}
        </a>
        <div>
          <div className="row spread">
            <Brand href={home} />
            <Button
              className="menu-button"
              variant="quiet"
              icon={Menu}
              aria-expanded={open}
              onClick={() => setOpen(!open)}
            >
              {t("menu")}
            </Button>
          </div>
          <div className={classes("sidebar-menu", open && "open")}>
            {top}
            <nav aria-label={t("menu")}>{items.map((item) => item && link(item))}</nav>
            <div className="stack tight">{bottom}</div>
          </div>
        </div>
      </header>
      <main id="content" tabIndex={-1}>
        {children}
      </main>
    </div>
  );
}
