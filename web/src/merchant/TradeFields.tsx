import { useQuery } from "@tanstack/react-query";
import { useWatch, type FieldPath, type FieldValues } from "react-hook-form";
import { api, data, type Schema } from "../api/client";
import { ChoicesField, SelectField } from "../form/fields";
import type { ApiForm } from "../form/useApiForm";
import { localName } from "../i18n/format";
import { useText } from "../i18n/translate";
import { merchantText } from "./merchant.text";

const INDUSTRIES: Schema<"Industry">[] = ["fnb", "retail", "ticket", "other"];

interface Props<V extends FieldValues> {
  form: ApiForm<V>;
  industry: FieldPath<V>;
  sectors: FieldPath<V>;
}

/** The industry, and its sectors. A sector that is ticked stays on show when the industry changes. */
export function TradeFields<V extends FieldValues>({ form, industry, sectors }: Props<V>) {
  const t = useText(merchantText);
  const all =
    useQuery({
      queryKey: ["sectors"],
      queryFn: () => data(api.GET("/sectors")),
      staleTime: Infinity,
      meta: { fixed: true },
    }).data ?? [];
  const chosen = useWatch({ control: form.control, name: industry });
  const ticked: string[] = useWatch({ control: form.control, name: sectors });
  const offered = all.filter((entry) => entry.industry === chosen || ticked.includes(entry.sector));
  return (
    <>
      <SelectField
        form={form}
        name={industry}
        label={t("industry")}
        options={INDUSTRIES.map((value) => ({ value, label: t(`industry.${value}`) }))}
      />
      <ChoicesField
        form={form}
        name={sectors}
        label={t("sectors")}
        optional
        options={offered.map(({ sector, name }) => ({ value: sector, label: localName(name) }))}
      />
    </>
  );
}
