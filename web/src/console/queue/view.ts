export const WORK = "/team/work";

let view = "/team/merchants";

export function rememberView(path: string, search = "") {
  view = `${path}${search && "?"}${search}`;
}

/** The list as it was last left, for the way back from a case. */
export const lastView = () => view;

/** Whether the reviewer is going through the work list, and so wants the next case when this one is done. */
export const isWorking = () => view.startsWith(WORK);
