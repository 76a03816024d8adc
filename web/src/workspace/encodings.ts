/** For a spreadsheet that was not saved as Unicode, where the server cannot tell which code page it is in. */
export const ENCODINGS = [
  { value: "windows-1256", label: "العربية (windows-1256)" },
  { value: "windows-1258", label: "Tiếng Việt (windows-1258)" },
  { value: "windows-1252", label: "Western (windows-1252)" },
  { value: "macintosh", label: "Mac Roman (macintosh)" },
  { value: "windows-1251", label: "Кириллица (windows-1251)" },
];
