import { FileCheck, Upload } from "lucide-react";
import { useEffect, useRef, useState, type DragEvent } from "react";
import type { OnProgress } from "../api/files";
import { Field, type FieldText } from "../form/Field";
import { common } from "../i18n/common.text";
import { explainError, explainFields } from "../i18n/explain";
import { useText } from "../i18n/translate";
import { classes } from "./classes";
import { reveal } from "./reveal";

export interface DropzoneProps extends FieldText {
  /** The name of the file that is there already. */
  fileName?: string | null;
  /** For files other than documents: the picker's filter, and the same in words. */
  kinds?: { accept: string; text: string };
  disabled?: boolean;
  onFile: (file: File, onProgress: OnProgress) => Promise<unknown> | void;
}

const DOCUMENTS = ".pdf,.jpg,.jpeg,.png,.heic,.heif,.webp";

/** By field and file name, so that a picture outlasts a visit to another step. Nothing is fetched back to make one. */
const pictures = new Map<string, string>();

export function Dropzone({ fileName, kinds, disabled, onFile, error, ...text }: DropzoneProps) {
  const t = useText(common);
  const [dragging, setDragging] = useState(false);
  const [sending, setSending] = useState<{ name: string; fraction: number }>();
  const [failure, setFailure] = useState<string>();

  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    // Someone who went on typing during the upload keeps their place.
    if (failure && !document.activeElement?.matches(".input")) reveal(input.current);
  }, [failure]);
  const [, setDrawn] = useState<string>();
  const picture = pictures.get(`${text.id}/${fileName}`);

  async function draw(file: File) {
    pictures.delete(`${text.id}/${file.name}`);
    const drawn = await import("./thumbnail").then(
      ({ thumbnail }) => thumbnail(file),
      () => undefined,
    );
    if (drawn) pictures.set(`${text.id}/${file.name}`, drawn);
    setDrawn(drawn);
  }

  async function take(files: File[]) {
    const [file] = files;
    if (!file || disabled || sending) return;
    if (files.length > 1) return setFailure(t("oneFile"));
    setFailure(undefined);
    setSending({ name: file.name, fraction: 0 });
    try {
      await onFile(file, (fraction) => setSending({ name: file.name, fraction }));
      if (!kinds) void draw(file);
    } catch (refusal) {
      setFailure(explainFields(refusal)[0]?.text ?? explainError(refusal));
    } finally {
      setSending(undefined);
    }
  }

  function drag(event: DragEvent) {
    event.preventDefault();
    setDragging(event.type === "dragover" && !disabled);
    if (event.type === "drop") void take([...event.dataTransfer.files]);
  }

  return (
    <Field {...text} error={failure ?? error}>
      {(control) => (
        <label
          className={classes("dropzone", dragging && "dragging", fileName && "filled")}
          onDragOver={drag}
          onDragLeave={drag}
          onDrop={drag}
        >
          <input
            {...control}
            ref={input}
            type="file"
            className="visually-hidden"
            accept={kinds?.accept ?? DOCUMENTS}
            disabled={disabled}
            onChange={(event) => {
              void take([...(event.target.files ?? [])]);
              // Lets the same file be chosen again after a failure.
              event.target.value = "";
            }}
          />
          {!fileName || sending ? (
            <Upload />
          ) : picture ? (
            <img className="thumbnail" src={picture} alt="" />
          ) : (
            <FileCheck />
          )}
          <span className="grow" aria-live="polite">
            {sending ? (
              <span className="stack tight">
                {t("uploading", { name: sending.name })}
                <progress value={sending.fraction} aria-label={t("uploading", { name: sending.name })} />
              </span>
            ) : (
              <>
                <bdi className="label">{fileName || t("dropFile")}</bdi>
                {!disabled && (
                  <span className="hint">{fileName ? t("replaceFile") : (kinds?.text ?? t("documentTypes"))}</span>
                )}
              </>
            )}
          </span>
        </label>
      )}
    </Field>
  );
}
