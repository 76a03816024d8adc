/** Small choices that outlive the tab. Never a token or an answer. A browser that blocks storage just forgets them. */
export const preferences = {
  get(key: string): string | null {
    try {
      return localStorage.getItem(key);
    } catch {
      return null;
    }
  },
  set(key: string, value: string | null) {
    try {
      if (value === null) localStorage.removeItem(key);
      else localStorage.setItem(key, value);
    } catch {
      // The choice still holds until the page is left.
    }
  },
};
