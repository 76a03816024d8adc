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
    mutationFn: async () => {
      let [total, cursor] = [0, undefined as string | undefined];
      do {
        const part = await data(api.GET("/platform/exports/signups", { params: { query: { ...query, cursor } } }));
        download(part.url);
        [total, cursor] = [total + part.rows, part.cursor ?? undefined];
      } while (cursor);
      toast(`Exported ${plural(total, "case")}`);
    },
  });
  return (
    <>
      <ErrorNotice error={exporting.error} />
      <Button icon={Download} busy={exporting.isPending} onClick={() => exporting.mutate()}>
        Export CSV
      </Button>
    </>
  );
}
