import { data, type Schema } from "./client";
import { putFile, type OnProgress } from "./files";

/** Stages a file under the ticket that `call` asks for, and gives the key that attaches it. */
export async function upload(
  call: Promise<{ data?: { data: Schema<"UploadTicket"> } }>,
  file: Blob,
  onProgress: OnProgress,
) {
  const { put_url, headers, key } = await data(call);
  await putFile(put_url, headers, file, onProgress);
  return key;
}
