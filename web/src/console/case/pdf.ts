import { getDocument, GlobalWorkerOptions } from "pdfjs-dist/legacy/build/pdf.mjs";
import worker from "pdfjs-dist/legacy/build/pdf.worker.min.mjs?url";

GlobalWorkerOptions.workerSrc = worker;

const MOST_PAGES = 12;
const LONGEST_SIDE = 1600;

/** The Content-Security-Policy allows none, and pdf.js would silently draw such a scan as a blank page. */
const NEEDS_WEBASSEMBLY = /\/(CCITTFax|JBIG2|JPX)Decode/;

export async function drawPdf(data: ArrayBuffer) {
  if (NEEDS_WEBASSEMBLY.test(new TextDecoder("latin1").decode(data))) throw new Error("The scan cannot be decoded.");
  const task = getDocument({ data, useWasm: false });
  try {
    const pdf = await task.promise;
    const canvases = [];
    for (let number = 1; number <= Math.min(pdf.numPages, MOST_PAGES); number++) {
      const page = await pdf.getPage(number);
      const { width, height } = page.getViewport({ scale: 1 });
      const viewport = page.getViewport({ scale: LONGEST_SIDE / Math.max(width, height) });
      const canvas = Object.assign(document.createElement("canvas"), {
        width: viewport.width,
        height: viewport.height,
      });
      await page.render({ canvas, viewport }).promise;
      canvases.push(canvas);
    }
    return { canvases, pages: pdf.numPages };
  } finally {
    await task.destroy();
  }
}
