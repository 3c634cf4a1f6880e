// Following a run: its progress, its frontier as a table, and stopping and resuming it.
import { call, oneAtATime } from "./api.js";
import { $, fill, h, option, refill, setText } from "./dom.js";
import { showFrontier } from "./frontier.js";
import { download } from "./keeping.js";
import { decimalsFor, fixed, unitText } from "./numbers.js";
import { begin } from "./opener.js";
import { emit, on, settled } from "./session.js";
import { keep, state } from "./store.js";

const POLL = 600;
const MOST_ROWS = 200;
const STATES = { running: "Running", stopped: "Stopped", finished: "Finished" };
let axes = [];
let timer;

async function openDesign(id) {
  const source = await call("open_design", { run: state.run, id });
  begin({ ...source, origin: state.study?.origin });
}

function frontTable({ columns, frontier, chosen, chosen_as }) {
  const first = frontier.values[columns[0].key];
  const sign = columns[0].goal === "max" ? -1 : 1;
  const order = frontier.id.map((_, k) => k).sort((a, b) => sign * (first[a] - first[b]));
  const rows = order.filter(
    (k, place) => place % Math.ceil(order.length / MOST_ROWS) === 0 || frontier.id[k] === chosen,
  );
  const decimalsOf = (values, unit) =>
    values.every(Number.isInteger) ? 0 : decimalsFor(Math.max(...values.map(Math.abs)), unit);
  const decimals = columns.map(({ key, unit }) => decimalsOf(frontier.values[key], unit));
  const cell =
    (k) =>
    ({ key }, n) =>
      h("td", { class: "n" }, frontier.values[key][k] == null ? "–" : fixed(frontier.values[key][k], decimals[n]));
  const row = (k) => {
    const id = frontier.id[k];
    const name = h("button", { class: "link", "data-id": id, "aria-label": `Open design ${id}` }, `No. ${id}`);
    return h(
      "tr",
      { onclick: () => openDesign(id) },
      h("td", {}, name, id === chosen && h("small", {}, ` ${chosen_as}`)),
      columns.map(cell(k)),
    );
  };
  const heading = ({ label, unit }) =>
    h("th", { class: "n", scope: "col" }, label, " ", h("small", {}, unitText(unit)));
  return h(
    "table",
    {},
    h("thead", {}, h("tr", {}, h("th", {}, "Design"), columns.map(heading))),
    h("tbody", {}, rows.map(row)),
  );
}

function progressText({ state, count, budget, feasible, frontier }) {
  if (!count) return state === "running" ? "Starting…" : STATES[state];
  const counts = count < budget ? `${fixed(count, 0)} of ${fixed(budget, 0)}` : fixed(count, 0);
  return `${STATES[state]}: ${counts} tried, ${fixed(feasible, 0)} feasible, ${fixed(frontier.size, 0)} unbeaten`;
}

function show(run) {
  const problem = run.error ?? run.problem ?? "";
  Object.assign($("results").dataset, { state: run.state ?? "", count: run.count ?? 0 });
  Object.assign($("run-problem"), { hidden: !problem, textContent: problem });
  Object.assign($("progress"), {
    hidden: !run.state || run.state === "finished",
    max: run.budget ?? 1,
    value: run.count ?? 0,
  });
  setText($("run-state"), run.state ? progressText(run) : "");
  $("stop").hidden = !run.ours;
  $("resume").hidden = !run.resumable;
  setText($("resume"), run.state === "finished" ? "Search further" : "Resume");
  const file = (name) =>
    h("button", { class: "link", onclick: () => download("run_file", { run: state.run, name }) }, name);
  refill($("run-files"), run.files ?? [], (names) => names.map(file));
  $("axes").hidden = !run.columns;
  ["axis-x", "axis-y"].forEach((id, k) => {
    refill($(id), run.columns ?? [], (columns) => columns.map(({ key, label }) => option(key, label)));
    if (run.axes && $(id).value !== run.axes[k]) $(id).value = run.axes[k];
  });
  const focused = $("front-table").contains(document.activeElement) && document.activeElement.dataset.id;
  refill($("front-table"), [run.columns, run.frontier], () => run.frontier?.size > 0 && frontTable(run));
  if (focused) $("front-table").querySelector(`[data-id="${focused}"]`)?.focus({ preventScroll: true });
  showFrontier(run.columns ? run : null, openDesign);
  emit("run", run);
}

const update = oneAtATime(async (outdated) => {
  clearTimeout(timer);
  if (state.view !== "explore") return;
  if (!state.units) await settled();
  const run = state.run ? await call("run_view", { run: state.run, axes, units: state.units ?? "metric" }) : {};
  if (outdated()) return;
  show(run);
  if (run.state === "running") timer = setTimeout(update, POLL);
});

async function listRuns() {
  const { runs = [], studies = [], example_studies: examples = [] } = await call("listing");
  const group = (label, kind, names) =>
    names.length > 0 &&
    h(
      "optgroup",
      { label },
      names.map((name) => option(`${kind}:${name}`, name)),
    );
  fill(
    $("runs"),
    option("", "Earlier runs and studies…"),
    group("Open a run", "run", [...new Set([...runs, state.run].filter(Boolean))]),
    group("Run a study file", "file", studies),
    group(
      "Run an example",
      "example",
      examples.map((name) => name.replace(".toml", "")),
    ),
  );
  $("runs").value = state.run ? `run:${state.run}` : "";
  $("start-study").hidden = true;
}

export function watch(name) {
  state.run = name;
  axes = [];
  keep();
  listRuns();
  update();
}

async function command(route, body) {
  const answer = await call(route, body);
  if (answer.error) Object.assign($("run-problem"), { hidden: false, textContent: answer.error });
  else if (answer.run) watch(answer.run);
  else update();
}

const picked = () => $("runs").value.split(/:(.*)/s);

$("runs").addEventListener("change", () => {
  const [kind, name] = picked();
  $("start-study").hidden = kind !== "file" && kind !== "example";
  state.run = kind === "run" ? name : null;
  axes = [];
  keep();
  update();
});
$("start-study").addEventListener("click", () =>
  command("run_study", { name: picked()[1], example: picked()[0] === "example" }),
);
$("stop").addEventListener("click", () => command("run_stop"));
$("resume").addEventListener("click", () => command("run_resume", { run: state.run }));
$("axes").addEventListener("change", () => {
  axes = [$("axis-x").value, $("axis-y").value];
  update();
});
on("units", update);
on("view", () => {
  if (state.view === "explore") listRuns();
  update();
});
