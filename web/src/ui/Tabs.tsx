import { Link } from "wouter";

export interface Tab {
  href: string;
  label: string;
  current: boolean;
}

/** Sections of one page. Each has its own address, so it can be linked to and survives a reload. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }) {
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map((tab) => (
        <Link key={tab.href} href={tab.href} replace aria-current={tab.current ? "page" : undefined}>
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
