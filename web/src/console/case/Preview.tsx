import { FileWarning } from "lucide-react";
import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import { Empty, Skeleton } from "../../ui/Loaded";
import type { CaseFile } from "./files";

const LONGEST_SIDE = 3000;

type Picture = HTMLCanvasElement | ImageBitmap;

interface Drawn {
  pictures: Picture[];
  pages: number;
}

/** An applicant's file is only ever drawn as pixels: nothing in it runs with a reviewer's session. */
async function draw(file: CaseFile, signal: AbortSignal): Promise<Drawn> {
  const response = await fetch(file.url, { signal, credentials: "omit", cache: "no-store" });
  if (!response.ok) throw new Error(`The download answered ${response.status}.`);
  const content = await response.blob();
  if ((await content.slice(0, 1029).text()).includes("%PDF-")) {
    const { drawPdf } = await import("./pdf");
    const { canvases, pages } = await drawPdf(await content.arrayBuffer());
    return { pictures: canvases, pages };
  }
  return { pictures: [await createImageBitmap(content)], pages: 1 };
}

interface Props {
  file: CaseFile;
  /** Quarter turns, clockwise. */
  turns: number;
  onSeen: () => void;
}

export function Preview({ file, turns, onSeen }: Props) {
  const [state, setState] = useState<"loading" | "failed" | Drawn>("loading");
  const load = useEffectEvent((signal: AbortSignal) => draw(file, signal));
  useEffect(() => {
    const loading = new AbortController();
    load(loading.signal).then(
      (drawn) => loading.signal.aborted || setState(drawn),
      () => loading.signal.aborted || setState("failed"),
    );
    return () => loading.abort();
  }, []);

  if (state === "loading") return <Skeleton />;
  if (state === "failed") {
    return (
      <Empty icon={FileWarning} title="No preview">
        This browser cannot draw the file, or its link has expired. Reload the page, or download it.
      </Empty>
    );
  }
  const hidden = state.pages - state.pictures.length;
  return (
    <>
      {state.pictures.map((picture, index) => (
        <Leaf key={index} picture={picture} turns={turns} label={`${file.label}, page ${index + 1}`} onSeen={onSeen} />
      ))}
      <p className="hint">
        {hidden > 0 ? `${hidden} more pages are in the download.` : "If anything looks missing, check the download."}
      </p>
    </>
  );
}

function Leaf({ picture, turns, label, onSeen }: Omit<Props, "file"> & { picture: Picture; label: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const scale = Math.min(1, LONGEST_SIDE / Math.max(picture.width, picture.height));
  const [across, down] = [Math.ceil(picture.width * scale), Math.ceil(picture.height * scale)];
  const [width, height] = turns % 2 ? [down, across] : [across, down];

  // `drawImage` applies a photo's EXIF orientation. Handing the bitmap to a `bitmaprenderer` does not.
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.translate(width / 2, height / 2);
    context.rotate((turns * Math.PI) / 2);
    context.drawImage(picture, -across / 2, -down / 2, across, down);
  }, [picture, turns, width, height, across, down]);

  const seen = useEffectEvent(onSeen);
  useEffect(() => {
    // An edge that peeps into the window has not been seen.
    const observer = new IntersectionObserver(
      (entries) => {
        const isShown = ({ intersectionRect, intersectionRatio }: IntersectionObserverEntry) =>
          intersectionRatio > 0.9 || intersectionRect.height >= 200;
        if (entries.some(isShown)) seen();
      },
      { threshold: Array.from({ length: 51 }, (_, step) => step / 50) },
    );
    if (canvas.current) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);

  return <canvas ref={canvas} width={width} height={height} role="img" aria-label={label} />;
}
