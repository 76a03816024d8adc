import { useMutation } from "@tanstack/react-query";
import { ArrowRight } from "lucide-react";
import { useEffect, useRef } from "react";
import { useLocation } from "wouter";
import { api, data } from "../../api/client";
import { queries } from "../../api/queries";
import { Button } from "../../ui/Button";
import { ErrorNotice } from "../../ui/Notice";
import { toast } from "../../ui/Toast";
import type { Case } from "../case/case";
import { isWorking, rememberView, WORK } from "../queue/view";

/** The cases left unfinished on this round through the list. They come again on the next. */
const passed = new Set<string>();

/** Opens the next case, and is pressed by itself when the `open` one no longer waits for anything. */
export function NextCase({ open }: { open?: Case }) {
  const [, navigate] = useLocation();
  const { mutate, isPending, error } = useMutation({
    mutationFn() {
      if (!open) passed.clear();
      else if (open.waits_for.length > 0) passed.add(open.id);
      return data(api.POST("/platform/work/next", { body: { skip: [...passed] } }));
    },
    onSuccess({ id }) {
      void queries.invalidateQueries({ queryKey: ["work"] });
      if (!isWorking()) rememberView(WORK);
      if (!id) toast("Nothing else waits for you");
      navigate(id ? `/team/merchants/${id}` : WORK);
    },
  });

  const waits = open !== undefined && open.waits_for.length > 0;
  const waited = useRef(waits);
  useEffect(() => {
    if (waited.current && !waits && isWorking()) mutate();
    waited.current = waits;
  }, [waits, mutate]);

  return (
    <>
      <Button
        compact={open !== undefined}
        variant={open ? undefined : "primary"}
        icon={ArrowRight}
        busy={isPending}
        aria-keyshortcuts="N"
        onClick={() => mutate()}
      >
        Next case
      </Button>
      <ErrorNotice error={error} />
    </>
  );
}
