import { FileWarning } from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { Empty, Skeleton } from "../../ui/Loaded";
import type { CaseFile } from "./Documents";

/** An applicant's file is only ever drawn as pixels: nothing in it runs with a reviewer's session. */
async function draw(file: CaseFile, signal: AbortSignal) {
  const response = await fetch(file.url, { signal, credentials: "omit", cache: "no-store" });
  if (!response.ok) throw new Error(`The download answered ${response.status}.`);
  const content = await response.blob();
  if ((await content.slice(0, 1024).text()).includes("%PDF-")) {
    const { drawPdf } = await import("./pdf");
    return drawPdf(await content.arrayBuffer());
  }
  const image = await createImageBitmap(content);
  const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
  canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(image);
  return { canvases: [canvas], pages: 1 };
}

export function Preview({ file }: { file: CaseFile }) {
  const frame = useRef<HTMLDivElement>(null);
  const [state, setState] = useState<"loading" | "failed" | { hidden: number }>("loading");
  const load = useEffectEvent(async (signal: AbortSignal) => {
    const { canvases, pages } = await draw(file, signal);
    if (signal.aborted) return;
    for (const [index, canvas] of canvases.entries())
      Object.assign(canvas, { role: "img", ariaLabel: `${file.label}, page ${index + 1}` });
    frame.current?.replaceChildren(...canvases);
    return { hidden: pages - canvases.length };
  });
  useEffect(() => {
    const loading = new AbortController();
    load(loading.signal).then(
      (shown) => shown && setState(shown),
      () => loading.signal.aborted || setState("failed"),
    );
    return () => loading.abort();
  }, []);
  return (
    <>
      {state === "loading" && <Skeleton />}
      {state === "failed" && (
        <Empty icon={FileWarning} title="No preview">
          This browser cannot draw the file, or its link has expired. Reload the page, or download it.
        </Empty>
      )}
      <div ref={frame} className="stack tight" />
      {typeof state === "object" && (
        <p className="hint">
          {state.hidden > 0
            ? `${state.hidden} more pages are in the download.`
            : "If anything looks missing, check the download."}
        </p>
      )}
    </>
  );
}
