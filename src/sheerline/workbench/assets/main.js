// Starts the page, and works its top bar and its keys.
import "./analysis.js";
import "./boat.js";
import "./figures.js";
import "./gz.js";
import "./lines.js";
import "./net-tools.js";
import "./polar.js";
import "./study.js";
import { call, server, upload } from "./api.js";
import { addSheets } from "./compare.js";
import { $, h, markTab, notify, s, setText, tabStrip } from "./dom.js";
import { offerDownloads, save } from "./keeping.js";
import "./brief.js";
import { begin, showOpener } from "./opener.js";
import { edit, emit, now, on, open, refresh, settled, travel } from "./session.js";
import { isUnsaved, keep, present, recall, sourceOf, state } from "./store.js";

function showView(view) {
  document.body.dataset.view = state.view = view;
  $("boards").querySelector(".enlarged .icon")?.click();
  markTab($("views"), view);
  keep();
  emit("view");
}

function showBar() {
  const [step, { name }] = [present(), now.figures];
  const { path } = sourceOf(step);
  if (document.activeElement !== $("name")) $("name").value = name;
  setText($("file"), path ? `${path}${isUnsaved(step) ? " · not saved" : ""}` : "not saved to a file");
  document.title = `${isUnsaved(step) ? "• " : ""}${name} – Sheerline`;
  $("undo").disabled = state.at < 1;
  $("redo").disabled = state.at >= state.history.length - 1;
  for (const button of $("units").children) button.ariaPressed = button.dataset.units === state.units;
}

async function setUnits(units) {
  await settled();
  state.units = units;
  now.refused.clear();
  refresh();
  emit("units");
}

function addEnlargers() {
  for (const board of $("boards").children) {
    const title = `Enlarge: ${board.querySelector("h2").textContent}`;
    const onclick = () =>
      (button.ariaPressed = $("boards").classList.toggle("single", board.classList.toggle("enlarged")));
    const button = h(
      "button",
      { class: "icon", "aria-label": title, "aria-pressed": "false", onclick },
      s("svg", {}, s("use", { href: "#i-grow" })),
    );
    board.firstElementChild.append(button);
  }
}

function pressed(event) {
  if (event.key === "Escape") $("boards").querySelector(".enlarged .icon")?.click();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog[open]")) return;
  // While something is being typed, undo is the browser's own.
  const typing = event.target.typing || event.target.closest("#study");
  const act = {
    s: () => save(event.shiftKey),
    o: () => showOpener(),
    z: !typing && (() => travel(event.shiftKey ? 1 : -1)),
    y: !typing && (() => travel(1)),
  }[event.key.toLowerCase()];
  if (!act) return;
  event.preventDefault();
  act();
}

function dropped(event) {
  const files = [...event.dataTransfer.files];
  if (!files.length) return;
  event.preventDefault();
  if (state.view === "compare" && !$("opener").open) addSheets(files);
  else begin(upload("boat", files[0]));
}

/** Unsaved edits are always taken up again. Otherwise a file is read afresh if it has changed, or at a new start. */
async function firstBoat() {
  const restarted = state.session !== server.session;
  const step = present();
  state.session = server.session;
  const unsaved = step && (isUnsaved(step) || state.pending.length > 0 || (!sourceOf(step).path && state.at > 0));
  const path = step && sourceOf(step).path;
  let source = null;
  if (!step || (restarted && !unsaved)) {
    const { file, example } = server.first;
    Object.assign(state, { history: [], at: -1, pending: [], view: "design" });
    source = await call(file ? "open_file" : "open_example", { name: file ?? example });
  } else if (path && !unsaved) {
    const fresh = await call("open_file", { name: path });
    if (!fresh.error && fresh.stamp !== sourceOf(step).stamp) source = fresh;
  } else if (restarted) {
    notify("Your unsaved design from last time is back. Open starts from another.");
  }
  if (source?.error) return showOpener(source.error);
  if (source) open(source);
  else refresh();
  showView(state.view);
  await settled();
  if (!now.figures) showOpener($("notice").textContent);
}

async function start() {
  Object.assign(server, await call("start"));
  if (server.error) return notify(server.error, true);
  recall(JSON.stringify([server.folder, server.first]));
  if (state.theme) Sheerline.setTheme(state.theme);
  offerDownloads();
  await firstBoat();
}

addEnlargers();
tabStrip($("views"), showView);
on("go", showView);
on("figures", showBar);
$("name").addEventListener("change", ({ target }) => edit("name", target.value.trim() || null));
$("skip").addEventListener("click", () => {
  showView("design");
  $("boat").focus();
});
$("undo").addEventListener("click", () => travel(-1));
$("redo").addEventListener("click", () => travel(1));
$("units").addEventListener("click", ({ target }) => target.dataset.units && setUnits(target.dataset.units));
$("shade").addEventListener("click", () => {
  Sheerline.setTheme((state.theme = document.documentElement.dataset.theme === "dark" ? "light" : "dark"));
  keep();
});
for (const button of document.querySelectorAll("[data-close]")) button.onclick = () => button.closest("dialog").close();
for (const [event, typing] of [
  ["input", true],
  ["change", false],
])
  addEventListener(event, ({ target }) => (target.typing = typing && target.type === "text"));
addEventListener("keydown", pressed);
addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
addEventListener("drop", dropped);

Sheerline.ready = start();
