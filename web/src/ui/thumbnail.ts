const SIDE = 128;

/** A small picture of a photo or of a PDF's first page, made in the browser. Nothing where it cannot be drawn. */
export async function thumbnail(file: File) {
  const canvas = document.createElement("canvas");
  const fit = ({ width, height }: { width: number; height: number }) => {
    const scale = SIDE / Math.max(width, height);
    Object.assign(canvas, { width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
    return scale;
  };
  try {
    if (/\.pdf$/i.test(file.name)) await drawPdf(file, canvas, fit);
    else {
      const picture = await createImageBitmap(file);
      fit(picture);
      canvas.getContext("2d")?.drawImage(picture, 0, 0, canvas.width, canvas.height);
      picture.close();
    }
    return canvas.toDataURL();
  } catch {
    return undefined;
  }
}

async function drawPdf(
  file: File,
  canvas: HTMLCanvasElement,
  fit: (size: { width: number; height: number }) => number,
) {
  const [pdfjs, worker] = await Promise.all([
    import("pdfjs-dist/legacy/build/pdf.mjs"),
    import("pdfjs-dist/legacy/build/pdf.worker.min.mjs?url"),
  ]);
  pdfjs.GlobalWorkerOptions.workerSrc = worker.default;
  const task = pdfjs.getDocument({ data: await file.arrayBuffer(), useWasm: false });
  try {
    const page = await (await task.promise).getPage(1);
    const scale = fit(page.getViewport({ scale: 1 }));
    await page.render({ canvas, viewport: page.getViewport({ scale }) }).promise;
  } finally {
    await task.destroy();
  }
}
