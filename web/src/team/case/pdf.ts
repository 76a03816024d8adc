import { getDocument, GlobalWorkerOptions } from "pdfjs-dist/legacy/build/pdf.mjs";
import worker from "pdfjs-dist/legacy/build/pdf.worker.min.mjs?url";

GlobalWorkerOptions.workerSrc = worker;

const MOST_PAGES = 12;
const LONGEST_SIDE = 1600;

export async function drawPdf(data: ArrayBuffer) {
  // The Content-Security-Policy allows no WebAssembly.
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
