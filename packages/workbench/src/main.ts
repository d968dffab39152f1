import { byId, element } from "./dom.ts";
import { Editor } from "./editor.ts";
import { EXAMPLES, FIRST_QUERY } from "./examples.ts";
import { setToken, startSession, token } from "./gateway.ts";
import { watchGrid } from "./grid.ts";
import { Runner } from "./runner.ts";
import { offerUpload } from "./upload.ts";

const runner = new Runner((line, column) => editor.markFault(line, column));
const editor: Editor = new Editor(byId("editor"), sessionStorage.getItem("tartan-query") ?? FIRST_QUERY, run);
const tokenDialog = byId<HTMLDialogElement>("token-dialog");
const tokenField = byId<HTMLInputElement>("token");

function run(): void {
  void runner.run(editor.text);
}

function askForToken(): void {
  if (tokenDialog.open) return;
  tokenField.value = token();
  tokenDialog.showModal();
}

function offerExamples(): void {
  const menu = byId<HTMLSelectElement>("examples");
  for (const [label, texts] of Object.entries(EXAMPLES)) {
    const options = Object.entries(texts).map(([title, value]) => element("option", { value }, title));
    menu.append(element("optgroup", { label }, ...options));
  }
  menu.onchange = (): void => {
    if (menu.value) editor.text = menu.value;
  };
  // Once the text is the user's own, the same example can be picked again.
  byId("editor").addEventListener("focusin", () => {
    menu.value = "";
  });
}

byId("run").addEventListener("click", run);
byId("analyse").addEventListener("click", () => runner.plan(editor.text, "analyze"));
byId("explain").addEventListener("click", () => runner.plan(editor.text, "explain"));
byId("new-session").addEventListener("click", startSession);
byId("open-token").addEventListener("click", askForToken);
byId("close-token").addEventListener("click", () => tokenDialog.close());
byId("token-form").addEventListener("submit", () => setToken(tokenField.value.trim()));
addEventListener("pagehide", () => sessionStorage.setItem("tartan-query", editor.text));
offerExamples();
offerUpload();
void watchGrid(askForToken);
