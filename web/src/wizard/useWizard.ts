import { useEffect, useState, useSyncExternalStore } from "react";
import { api, data } from "../api/client";
import type { OnProgress } from "../api/files";
import { orMissing, queries } from "../api/queries";
import { upload } from "../api/upload";
import type { Application, StepKey } from "../application/form";
import { beforeSignOut } from "../session/session";
import { Autosave, type Saving, type Server } from "./Autosave";

const queryKey = ["application"];

const latest = () => queries.getQueryData<Application>(queryKey);

/** Replies can overtake each other; an older version never replaces a newer one. */
function newest(application: Application) {
  const held = latest();
  return held && held.id === application.id && held.version > application.version ? held : application;
}

/** Someone who is sent here without an application gets a fresh one. */
async function load() {
  return newest(
    (await data(api.GET("/application")).catch(orMissing)) ?? (await data(api.POST("/application", { body: {} }))),
  );
}

export const applicationQuery = { queryKey, queryFn: load };

const keep = (application: Application) => void queries.setQueryData(queryKey, newest(application));

async function save(step: string, changes: Record<string, unknown>) {
  const answers = Object.entries(changes).map(([path, value]) => [path.slice(step.length + 1), value]);
  const body = { version: latest()?.version, ...Object.fromEntries(answers) };
  keep(await data(api.PATCH("/application/steps/{step}", { params: { path: { step: step as StepKey } }, body })));
}

export interface Wizard {
  application: Application;
  autosave: Autosave;
  saving: Saving;
  /** Whether to point out what is missing: only after a try at submitting, or a link from the list of it. */
  insist: boolean;
  /** For an owner's own link, whose files go by other routes and cannot be downloaded again. */
  sendFile?: (field: string, file: File, onProgress: OnProgress) => Promise<void>;
}

export function useAutosave(server: Server = { save, reload: () => queries.refetchQueries({ queryKey }) }) {
  const [autosave] = useState(() => new Autosave(server));
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const warn = (event: Event) => {
      if (Object.keys(autosave.snapshot().unsaved).length === 0) return;
      void autosave.flush();
      event.preventDefault();
    };
    addEventListener("online", autosave.flush, { signal });
    addEventListener("beforeunload", warn, { signal });
    document.addEventListener("visibilitychange", autosave.flush, { signal });
    const release = beforeSignOut(autosave.flush);
    return () => {
      listening.abort();
      release();
      void autosave.flush().finally(() => autosave.stop());
    };
  }, [autosave]);
  return { autosave, saving: useSyncExternalStore(autosave.subscribe, autosave.snapshot) };
}

export async function uploadDocument(
  { autosave, sendFile }: Wizard,
  field: string,
  file: File,
  onProgress: OnProgress,
) {
  await autosave.flush();
  if (sendFile) return sendFile(field, file, onProgress);
  const key = await upload(api.POST("/application/uploads", { body: { field, size: file.size } }), file, onProgress);
  keep(await data(api.POST("/application/documents", { body: { field, key, file_name: file.name } })));
}

export async function submitApplication({ autosave }: Wizard) {
  // What did not save is explained beside the button, and must not be left out of the submission.
  if (!(await autosave.flush())) return;
  try {
    keep(await data(api.POST("/application/submit", { body: { version: latest()?.version } })));
  } finally {
    await queries.invalidateQueries({ queryKey });
  }
}
