import { ClipboardList, ShieldCheck, Store } from "lucide-react";
import { useText } from "../i18n/translate";
import { useConfig } from "../shell/config";
import { LinkButton } from "../ui/Button";
import { Title } from "../ui/Page";
import { publicText } from "./public.text";

const STAGES = [
  ["apply", ClipboardList],
  ["review", ShieldCheck],
  ["sell", Store],
] as const;

export function Landing() {
  const t = useText(publicText);
  return (
    <div className="stack loose">
      <div className="hero">
        <Title>{t("headline", { brand: useConfig().brand_name })}</Title>
        <p className="muted">{t("pitch")}</p>
        <div className="row">
          <LinkButton variant="primary" href="/register">
            {t("start")}
          </LinkButton>
          <LinkButton href="/signup">{t("short")}</LinkButton>
        </div>
        <span className="hint">{t("shortHint")}</span>
      </div>
      <ol className="tiles">
        {STAGES.map(([stage, Icon]) => (
          <li key={stage} className="card stack tight">
            <span className="emblem tone-brand">
              <Icon />
            </span>
            <h2>{t(stage)}</h2>
            <p className="muted">{t(`${stage}Body`)}</p>
          </li>
        ))}
      </ol>
    </div>
  );
}

/** A plain link, since the console is another bundle. */
export function TeamLoginLink() {
  return <a href="/team-login">{useText(publicText)("teamLogin", { brand: useConfig().brand_name })}</a>;
}
