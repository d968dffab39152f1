import { byId, errorBox } from "./dom.ts";
import { bytes, count, duration } from "./figures.ts";
import { type Loaded, sendFiles } from "./gateway.ts";

export function offerUpload(): void {
  const [files, graph] = [byId<HTMLInputElement>("files"), byId<HTMLInputElement>("graph")];
  const [load, stop] = [byId<HTMLButtonElement>("load"), byId("stop-load")];
  const [progress, status] = [byId<HTMLProgressElement>("progress"), byId("upload-status")];

  function setBusy(busy: boolean): void {
    load.disabled = busy;
    stop.hidden = !busy;
    progress.hidden = !busy;
  }

  function showProgress(sent: number, total: number): void {
    if (sent < total) progress.value = sent / total;
    else progress.removeAttribute("value");
    status.textContent = sent < total ? `Sent ${bytes(sent)} of ${bytes(total)}` : `Sent ${bytes(total)}; indexing…`;
  }

  byId("upload").onsubmit = async (event): Promise<void> => {
    event.preventDefault();
    const controller = new AbortController();
    const started = performance.now();
    stop.onclick = (): void => controller.abort();
    progress.value = 0;
    status.textContent = "Sending…";
    setBusy(true);
    try {
      const loaded = await sendFiles(files.files ?? [], graph.value.trim(), controller.signal, showProgress);
      status.textContent = `Loaded ${count(loaded.quads, "quad")} in ${duration(performance.now() - started)}.`;
      for (const note of leftOut(loaded)) status.append(document.createElement("br"), note);
      files.value = "";
    } catch (error) {
      status.replaceChildren(errorBox(error));
    }
    setBusy(false);
  };
}

function leftOut({ skippedLines, skippedMembers = [] }: Loaded): string[] {
  return [
    ...skippedMembers.map(({ name, cause }) => `Skipped ${name}: ${cause}`),
    ...skippedLines.map(({ file, line, cause }) => `${file}, line ${line}: ${cause}`),
  ];
}
