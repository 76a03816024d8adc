import {
  ChevronDown,
  ChevronUp,
  Download,
  Expand,
  FileText,
  RotateCw,
  Scan,
  ZoomIn,
  ZoomOut,
  type LucideIcon,
} from "lucide-react";
import { useImperativeHandle, useRef, useState, type ComponentProps, type CSSProperties, type Ref } from "react";
import { flushSync } from "react-dom";
import { webAddress } from "../../api/files";
import { Button } from "../../ui/Button";
import { classes } from "../../ui/classes";
import { Empty } from "../../ui/Loaded";
import type { CaseProps } from "./case";
import type { CaseFile } from "./files";
import { Preview } from "./Preview";
import { AskAbout } from "./RequestInfo";
import { useSitting } from "./sitting";

const ZOOM_STEP = 1.5;
const MOST_ZOOM = ZOOM_STEP ** 4;

export interface Viewer {
  show: (field: string) => void;
}

type ToolProps = ComponentProps<typeof Button> & { label: string; icon: LucideIcon; letter?: string };

function Tool({ label, letter, ...button }: ToolProps) {
  const title = letter ? `${label} (${letter})` : label;
  return <Button compact variant="quiet" aria-label={label} aria-keyshortcuts={letter} title={title} {...button} />;
}

/** Every document, one under another, so that seeing them all takes no click. */
export function Documents({ detail, documents, ref }: CaseProps & { documents: CaseFile[]; ref: Ref<Viewer> }) {
  const { seen } = useSitting();
  const frame = useRef<HTMLElement>(null);
  const pane = useRef<HTMLDivElement>(null);
  const [current, setCurrent] = useState(0);
  // A multiple of the pane's width, or the whole page.
  const [zoom, setZoom] = useState<number | "page">(1);
  const sheets = () => [...(pane.current?.children ?? [])] as HTMLElement[];

  function go(index: number) {
    frame.current?.scrollIntoView({ block: "nearest" });
    const sheet = sheets()[index];
    if (sheet) pane.current?.scrollTo({ top: sheet.offsetTop, left: 0 });
  }
  useImperativeHandle(ref, () => ({ show: (field) => go(documents.findIndex((file) => file.field === field)) }));

  function follow({ scrollTop, clientHeight }: HTMLElement) {
    setCurrent(
      Math.max(
        0,
        sheets().findLastIndex(({ offsetTop }) => offsetTop <= scrollTop + clientHeight / 2),
      ),
    );
  }

  /** The sheets change their height, and the same one must stay in view. */
  function resize(next: typeof zoom) {
    const sheet = sheets()[current];
    const depth = sheet && pane.current ? (pane.current.scrollTop - sheet.offsetTop) / sheet.offsetHeight : 0;
    flushSync(() => setZoom(next));
    if (sheet) pane.current?.scrollTo({ top: sheet.offsetTop + Math.max(0, depth) * sheet.offsetHeight });
  }

  if (documents.length === 0) {
    return (
      <section className="card" aria-label="Document preview">
        <Empty icon={FileText} title="No documents yet">
          They appear here when they are uploaded.
        </Empty>
      </section>
    );
  }
  const factor = zoom === "page" ? 1 / ZOOM_STEP : zoom;
  const isSeen = (file?: CaseFile) => file !== undefined && seen.has(file.id);
  return (
    <section ref={frame} className="card viewer" aria-label="Document preview">
      <div className="row spread">
        <strong className="small" role="status">
          {documents.filter(isSeen).length} of {documents.length} seen
        </strong>
        <div className="tools">
          <Tool label="Previous document" letter="K" icon={ChevronUp} onClick={() => go(Math.max(0, current - 1))} />
          <Tool
            label="Next document"
            letter="J"
            icon={ChevronDown}
            onClick={() => go(isSeen(documents[current]) ? current + 1 : current)}
          />
          <Tool
            label="Zoom out"
            letter="X"
            icon={ZoomOut}
            onClick={() => resize(factor > 1 ? factor / ZOOM_STEP : "page")}
          />
          <Tool
            label="Zoom in"
            letter="Z"
            icon={ZoomIn}
            onClick={() => resize(Math.min(MOST_ZOOM, factor * ZOOM_STEP))}
          />
          <Tool
            label="Fit the page"
            letter="W"
            icon={Scan}
            aria-pressed={zoom === "page"}
            onClick={() => resize(zoom === "page" ? 1 : "page")}
          />
          {document.fullscreenEnabled && (
            <Tool
              label="Full screen"
              letter="F"
              icon={Expand}
              onClick={() =>
                void (document.fullscreenElement ? document.exitFullscreen() : frame.current?.requestFullscreen())
              }
            />
          )}
        </div>
      </div>
      <div
        ref={pane}
        className={classes("sheets", zoom === "page" && "fitted")}
        style={{ "--zoom": factor } as CSSProperties}
        role="group"
        aria-label="Documents"
        tabIndex={0}
        onScroll={(event) => follow(event.currentTarget)}
      >
        {documents.map((file, index) => (
          <Sheet key={file.id} detail={detail} file={file} isCurrent={index === current} />
        ))}
      </div>
    </section>
  );
}

function Sheet({ detail, file, isCurrent }: CaseProps & { file: CaseFile; isCurrent: boolean }) {
  const { see } = useSitting();
  const [turns, setTurns] = useState(0);
  return (
    <figure>
      <figcaption className="row spread">
        <strong className="grow">
          <bdi>{file.label}</bdi>
        </strong>
        <div className="tools">
          <Tool
            label={`Rotate ${file.label}`}
            letter={isCurrent ? "R" : undefined}
            icon={RotateCw}
            onClick={() => setTurns((turns + 1) % 4)}
          />
          {file.inForm && <AskAbout detail={detail} field={file.field} />}
          <a
            className="button compact quiet"
            href={webAddress(file.url)}
            aria-label={`Download ${file.label}`}
            title="Download"
            onClick={() => see(file.id)}
          >
            <Download />
          </a>
        </div>
      </figcaption>
      <Preview file={file} turns={turns} onSeen={() => see(file.id)} />
    </figure>
  );
}
