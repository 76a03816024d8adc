import { ApiError } from "./ApiError";

export type OnProgress = (fraction: number) => void;

/** Sends a file to a presigned URL. `fetch` cannot report upload progress, hence XMLHttpRequest. */
export function putFile(url: string, headers: Record<string, string>, file: Blob, onProgress: OnProgress) {
  return new Promise<void>((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", url);
    for (const [name, value] of Object.entries(headers)) {
      // The browser sets these itself and refuses them from a script.
      if (!/^(content-length|host)$/i.test(name)) request.setRequestHeader(name, value);
    }
    request.upload.onprogress = (event) => onProgress(event.total ? event.loaded / event.total : 0);
    request.onload = () =>
      request.status < 300 ? resolve() : reject(new ApiError(request.status, { code: "UPLOAD_FAILED" }));
    request.onerror = request.onabort = () => reject(ApiError.network());
    request.send(file);
  });
}

/** Saves a signed attachment, or content made in the page, without leaving the page. */
export function download(source: string | Blob, name = "") {
  const link = document.createElement("a");
  link.href = typeof source === "string" ? source : URL.createObjectURL(source);
  link.download = name;
  link.click();
  if (typeof source !== "string") setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The address if it is a web address, so that nothing from a reply can become a `javascript:` link. */
export function webAddress(url: string | null | undefined) {
  return url && /^(https?:\/\/|\/(?![/\\]))/i.test(url) ? url : undefined;
}
