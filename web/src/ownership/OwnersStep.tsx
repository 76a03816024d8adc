import { useEffect } from "react";
import { useSearchParams } from "wouter";
import { useText } from "../i18n/translate";
import type { Wizard } from "../wizard/useWizard";
import { Chart } from "./Chart";
import { Companies } from "./Companies";
import { ownershipText } from "./ownership.text";
import { People } from "./People";

const INDIVIDUALS = ["sole_proprietor", "household"];

export function OwnersStep({ wizard }: { wizard: Wizard }) {
  const t = useText(ownershipText);
  const { companies, holdings, answers, can_change_people } = wizard.application;
  // This part arrives after the page has looked for the field that its address names.
  const field = useSearchParams()[0].get("field");
  useEffect(() => document.getElementById(field ?? "")?.focus(), [field]);
  const mayAdd = can_change_people && !INDIVIDUALS.includes(String(answers["business.type"]));
  return (
    <>
      {(mayAdd || companies.length + holdings.length > 0) && (
        <>
          <Companies wizard={wizard} />
          {companies.length > 0 && <Chart form={wizard.application} />}
          <h2 className="divided">{t("people")}</h2>
        </>
      )}
      <People wizard={wizard} />
    </>
  );
}
