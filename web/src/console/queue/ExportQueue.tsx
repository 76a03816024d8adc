import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { api, data, type Query } from "../../api/client";
import { download } from "../../api/files";
import { Button } from "../../ui/Button";
import { ErrorNotice } from "../../ui/Notice";
import { toast } from "../../ui/Toast";
import { plural } from "../vocabulary";

/** Saves the queue under its present filters. A very long one comes as several files. */
export function ExportQueue({ query }: { query: Query<"/platform/exports/signups"> }) {
  const exporting = useMutation({
    mutationFn: async (format: "csv" | "xlsx") => {
      let [total, cursor] = [0, undefined as string | undefined];
      do {
        const part = await data(
          api.GET("/platform/exports/signups", { params: { query: { ...query, cursor, format } } }),
        );
        download(part.url);
        [total, cursor] = [total + part.rows, part.cursor ?? undefined];
      } while (cursor);
      toast(`Exported ${plural(total, "case")}`);
    },
  });
  return (
    <>
      <ErrorNotice error={exporting.error} />
      {(["xlsx", "csv"] as const).map((format) => (
        <Button
          key={format}
          icon={Download}
          busy={exporting.isPending && exporting.variables === format}
          onClick={() => exporting.mutate(format)}
        >
          Export {format.toUpperCase()}
        </Button>
      ))}
    </>
  );
}
