let filters = "";

export function rememberView(search: string) {
  filters = search;
}

/** The queue as it was last left, for the way back from a case. */
export const lastView = () => `/team/merchants${filters && "?"}${filters}`;
