import { ArrowLeft, type LucideIcon } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import { Link } from "wouter";
import { useConfig } from "../shell/config";
import type { Tone } from "./Badge";
import { classes } from "./classes";

let firstPage = true;

/** Names the tab, and after a navigation moves focus here, so that a screen reader announces the new page. */
export function Title({ children }: { children: string }) {
  const brand = useConfig().brand_name;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${children} · ${brand}`;
  }, [children, brand]);
  useEffect(() => {
    if (!firstPage) {
      scrollTo(0, 0);
      heading.current?.focus({ preventScroll: true });
    }
    firstPage = false;
  }, []);
  return (
    <h1 ref={heading} tabIndex={-1}>
      <bdi>{children}</bdi>
    </h1>
  );
}

interface Headed {
  title: string;
  lead?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

type PageProps = Headed & { badge?: ReactNode; back?: { href: string; label: string } };

export function Page({ title, lead, actions, badge, back, children }: PageProps) {
  return (
    <div className="stack">
      <div>
        {back && (
          <Link className="back-link" href={back.href}>
            <ArrowLeft className="directional" />
            {back.label}
          </Link>
        )}
        <div className="heading">
          <div>
            <div className="row">
              <Title>{title}</Title>
              {badge}
            </div>
            {lead && <p>{lead}</p>}
          </div>
          {actions && <div className="row">{actions}</div>}
        </div>
      </div>
      {children}
    </div>
  );
}

export function Card({ title, lead, actions, children }: Headed) {
  return (
    <section className="card stack" aria-label={title}>
      <div className="heading">
        <div>
          <h2>{title}</h2>
          {lead && <p className="small">{lead}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

type PanelProps = Headed & { icon?: LucideIcon; tone?: Tone; wide?: boolean };

/** A page that is one centred card: a short form, or an outcome and what happens next. */
export function Panel({ title, lead, actions, icon: Icon, tone = "info", wide, children }: PanelProps) {
  return (
    <div className={classes("card panel stack", wide && "wide")}>
      {Icon && (
        <span className={`emblem tone-${tone}`}>
          <Icon />
        </span>
      )}
      <div className="stack tight">
        <Title key={Icon?.displayName}>{title}</Title>
        {lead && <p className="muted">{lead}</p>}
      </div>
      {children}
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

export function NextSteps({ steps }: { steps: string[] }) {
  return (
    <ol className="next-steps">
      {steps.map((step, index) => (
        <li key={step}>
          <span className="marker" aria-hidden>
            {index + 1}
          </span>
          {step}
        </li>
      ))}
    </ol>
  );
}
