// Starting from a brief: its form, and the answer of its run.
import { call, server } from "./api.js";
import { showBlocks } from "./blocks.js";
import { $, fill, h, notify, option, setText } from "./dom.js";
import { begin } from "./opener.js";
import { watch } from "./run.js";
import { emit, on } from "./session.js";
import { state } from "./store.js";

const form = $("brief");
const RANKS = ["first", "second", "third"];
const units = () => state.units ?? "metric";
/** The run whose answer is to be shown as soon as it has one. */
let awaited = null;

function control({ name, options, needed, doc }, label) {
  const shared = { name, title: doc, "aria-label": label };
  if (!options) return h("input", { ...shared, autocomplete: "off" });
  const open = !needed && option("", name === "priorities" ? label : "open");
  return h("select", shared, open, options.map((each) => option(each)));
}

function row(field) {
  const ranked = field.name === "priorities";
  const controls = ranked ? h("span", {}, RANKS.map((rank) => control(field, rank))) : control(field, field.label);
  return h("label", { "data-key": field.name }, field.label, controls, h("small"), h("p", { class: "problem", role: "alert" }));
}

function showForm() {
  if (!$("brief-fields").children.length) fill($("brief-fields"), server.brief.map(row));
  for (const { name, unit } of server.brief)
    setText(form.querySelector(`[data-key="${name}"] small`), unit?.[units()] ?? "");
}

function given() {
  const data = new FormData(form);
  const keys = Object.fromEntries([...data].filter(([, text]) => text.trim()));
  const relatives = (keys.relatives ?? "").split(",").map((name) => name.trim());
  return { ...keys, priorities: data.getAll("priorities"), relatives: relatives.filter(Boolean), units: units() };
}

async function design(event) {
  event.preventDefault();
  const button = form.querySelector("button");
  button.disabled = true;
  setText($("brief-state"), "Drawing a first boat, and scouting round her…");
  const answer = await call("run_brief", { keys: given() });
  button.disabled = false;
  let placed = false;
  for (const label of form.querySelectorAll("[data-key]")) {
    const wrong = label.dataset.key === answer.key;
    label.querySelector("input, select").ariaInvalid = wrong;
    setText(label.lastChild, wrong ? answer.problem : "");
    placed ||= wrong;
  }
  setText($("brief-state"), placed ? "" : (answer.error ?? ""));
  if (answer.error) return;
  await begin(call("open_file", { name: answer.boat }));
  awaited = answer.run;
  emit("go", "explore");
  watch(answer.run);
  if (answer.remarks.length) notify(answer.remarks.join(" "), true);
}

async function showAnswer() {
  const run = state.run;
  fill($("answer-designs"));
  fill($("answer-blocks"), h("p", { class: "muted" }, "Finding what each limit costs her…"));
  if (!$("answer").open) $("answer").showModal();
  const answer = await call("run_answer", { run });
  const open = (id) => {
    $("answer").close();
    begin(call("open_design", { run, id }));
  };
  fill(
    $("answer-designs"),
    (answer.designs ?? []).map(([id, title], place) =>
      h("button", { class: !place && "chief", onclick: () => open(id) }, `Open ${place ? `no. ${id}, ` : ""}${title}`),
    ),
  );
  await showBlocks($("answer-blocks"), answer);
}

form.addEventListener("submit", design);
$("show-answer").addEventListener("click", showAnswer);
on("opener", showForm);
on("run", (run) => {
  $("show-answer").hidden = !run.has_answer;
  if (run.has_answer && run.folder === awaited) {
    awaited = null;
    showAnswer();
  }
});
