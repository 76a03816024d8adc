import { Building2, CircleHelp, Landmark, Store, UserRound } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { answersText } from "../application/answers.text";
import { partyName, type Filled } from "../application/form";
import { formatPercent } from "../i18n/format";
import { useText } from "../i18n/translate";
import { Badge } from "../ui/Badge";
import { classes } from "../ui/classes";
import "./ownership.css";
import { ownershipText } from "./ownership.text";
import { breadth, BUSINESS, unfold, type Branch } from "./tree";

/** In pixels: the least that a box needs beside its neighbours. */
const BOX = 136;

/** Who holds what: owners above what they own where there is room, and otherwise indented under it. */
export function Chart({ form }: { form: Filled }) {
  const t = useText(ownershipText);
  const frame = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry?.contentRect.width ?? 0));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  const { holdings, companies, regime } = form.ownership;
  const isOpen = (id: string) => id === BUSINESS || companies.some((it) => it.id === id && it.kind === "private");
  const root = unfold(holdings, isOpen);
  return (
    <figure ref={frame} className="ownership stack tight" aria-label={t("chart")}>
      <ul className={width >= breadth(root) * BOX ? "upright" : "indented"}>
        <Box form={form} branch={root} />
      </ul>
      <figcaption className="hint">{t(`regime.${regime}`)}</figcaption>
    </figure>
  );
}

function Box({ form, branch }: { form: Filled; branch: Branch }) {
  const [t, names] = [useText(ownershipText), useText(answersText)];
  const { id, percent, repeated, holders } = branch;
  const person = form.ownership.people.find((it) => it.id === id);
  const company = form.ownership.companies.find((it) => it.id === id);
  const ends = company && company.kind !== "private" ? company.kind : undefined;
  const Icon = !id ? CircleHelp : person ? UserRound : ends ? Landmark : company ? Building2 : Store;
  const name = id ? partyName(form, id, names) : t("unnamed");
  return (
    <li>
      <div className={classes("party", !id && "unnamed", percent === undefined && "root")}>
        <span className="party-name">
          <Icon />
          <bdi>{name}</bdi>
        </span>
        {person?.is_beneficial_owner && <Badge tone="info">{t("beneficial")}</Badge>}
        {person && person.effective_percent !== percent && (
          <span className="hint">{t("inAll", { percent: formatPercent(person.effective_percent) })}</span>
        )}
        {ends && <span className="hint">{names(`option.${ends}`)}</span>}
        {repeated && <span className="hint">{t("again")}</span>}
        {percent !== undefined && <strong className="party-share">{formatPercent(percent)}</strong>}
      </div>
      {holders.length > 0 && (
        <ul aria-label={t("ownersOf", { name })}>
          {holders.map((holder, index) => (
            <Box key={index} form={form} branch={holder} />
          ))}
        </ul>
      )}
    </li>
  );
}
