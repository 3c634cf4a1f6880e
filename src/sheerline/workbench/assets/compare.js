// The present design among the built-in fleet and the boats of the user's sheets.
import { call, oneAtATime, upload } from "./api.js";
import { showBlocks } from "./blocks.js";
import { $, fill, h, setText } from "./dom.js";
import { fixed } from "./numbers.js";
import { on, settled } from "./session.js";
import { designOf, keep, present, state } from "./store.js";
import { typedFigures } from "./typed.js";

const MOST_TEXT_KEPT = 20000;
const sentAgain = new Set();
let shown = null;

function setSheets(sheets) {
  state.sheets = sheets;
  keep();
  const chip = (sheet) =>
    h(
      "span",
      { class: "chip" },
      h("span", {}, sheet.name),
      h("small", {}, `${fixed(sheet.boats, 0)} boat${sheet.boats > 1 ? "s" : ""}`),
      h("button", { class: "remove", "aria-label": `Remove ${sheet.name}`, onclick: () => remove(sheet) }, "×"),
    );
  fill($("sheets"), sheets.map(chip));
}

function remove(sheet) {
  setSheets(state.sheets.filter((each) => each !== sheet));
  update();
}

const update = oneAtATime(async (outdated) => {
  await settled();
  if (state.view !== "compare" || !present()) return;
  const body = { design: designOf(present()), ids: state.sheets.map((sheet) => sheet.id), units: state.units };
  if (JSON.stringify(body) !== shown) {
    $("fleet").ariaBusy = "true";
    const answer = await call("compare", body);
    if (outdated()) return;
    const gone = state.sheets.filter((sheet) => answer.kept && !answer.kept.includes(sheet.id));
    const files = gone.filter((sheet) => !sheet.text).map((sheet) => sheet.name);
    setSheets(state.sheets.filter((sheet) => !gone.includes(sheet)));
    for (const { name, text } of gone.filter((sheet) => sheet.text && !sentAgain.has(sheet.text))) {
      sentAgain.add(text);
      await addText(name, text);
    }
    if (files.length) setText($("sheet-problem"), `Add again, to compare with: ${files.join(", ")}.`);
    await showBlocks($("fleet"), answer);
    shown = answer.lost ? null : JSON.stringify(body);
  }
  $("fleet").ariaBusy = String(outdated());
});

export async function addSheets(files) {
  const problems = [];
  for (const file of files) {
    const sheet = await upload("sheet", file);
    if (sheet.error) problems.push(sheet.error);
    else setSheets([...state.sheets.filter((each) => each.id !== sheet.id), sheet]);
  }
  setText($("sheet-problem"), problems.join(" "));
  update();
}

/** Figures that were typed or pasted are kept in the browser, so that they outlive the server. */
async function addText(name, text) {
  const sheet = await upload("sheet", new File([text], name));
  setText($("sheet-problem"), sheet.error ?? "");
  if (sheet.error) return false;
  setSheets([...state.sheets.filter((each) => each.id !== sheet.id), { ...sheet, text: text.length < MOST_TEXT_KEPT && text }]);
  update();
  return true;
}

const form = typedFigures(addText);
const opener = h("button", { id: "type-figures", "aria-expanded": "false" }, "Type or paste figures");
opener.onclick = () => (opener.ariaExpanded = !(form.hidden = !form.hidden));
$("choose-sheet").after(opener);
$("sheet-problem").before(form);

$("choose-sheet").addEventListener("click", () => $("sheet-file").click());
$("sheet-file").addEventListener("change", async ({ target }) => {
  await addSheets([...target.files]);
  target.value = "";
});

for (const event of ["design", "view", "units"]) on(event, update);
