import { useRef, useState } from "react";
import { useForm, type DefaultValues, type FieldValues, type UseFormReturn } from "react-hook-form";
import { ApiError } from "../api/ApiError";

export interface ApiForm<Values extends FieldValues> extends UseFormReturn<Values> {
  submit: () => Promise<void>;
  busy: boolean;
  /** Why the last submit failed. */
  error: unknown;
  /** The values that the error is about: a field's error goes once the field has been changed. */
  refused?: Values;
  /** Paths of the inputs on the page, which show their own errors. */
  placed: Set<string>;
  /** Holds a submit back until an upload has ended. */
  waitFor: (upload: Promise<unknown>) => void;
}

/** A form that the server validates. Input names are the API's field paths, so its errors land beside them. */
export function useApiForm<Values extends FieldValues>(
  defaults: Values,
  send: (values: Values, form: UseFormReturn<Values>) => Promise<unknown>,
): ApiForm<Values> {
  const form = useForm<Values>({ defaultValues: defaults as DefaultValues<Values> });
  const [placed] = useState(() => new Set<string>());
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<{ error: unknown; refused: Values }>();
  const running = useRef(false);
  const uploads = useRef(new Set<Promise<unknown>>());

  function waitFor(upload: Promise<unknown>) {
    const forget = () => uploads.current.delete(upload);
    uploads.current.add(upload);
    upload.then(forget, forget);
  }

  async function submit() {
    if (running.current) return;
    running.current = true;
    setBusy(true);
    let values = form.getValues();
    try {
      await Promise.all(uploads.current);
      values = structuredClone(form.getValues());
      await send(values, form);
      setFailure(undefined);
    } catch (error) {
      if (!(error instanceof ApiError)) reportError(error);
      setFailure({ error, refused: values });
    } finally {
      running.current = false;
      setBusy(false);
    }
  }

  return { ...form, submit, busy, placed, waitFor, error: failure?.error, refused: failure?.refused };
}

/** An optional field left empty is not sent. */
export const given = (text: string) => text.trim() || undefined;

/** An optional field left empty is cleared. */
export const orNull = (text: string) => text.trim() || null;

/** Refuses, in the server's manner, an input that cannot even be put into a request. */
export function refuse(path: string, detail?: string): never {
  const fields = { [path]: [detail ? "invalid" : "required"] };
  throw new ApiError(422, { code: "VALIDATION", fields, details: detail ? { [path]: [detail] } : {} });
}
