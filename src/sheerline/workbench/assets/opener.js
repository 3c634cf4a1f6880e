// Starting a design: from an example, a file of the folder, an upload, or five numbers.
import { call, server, upload } from "./api.js";
import { $, fill, h, notify, setText } from "./dom.js";
import { emit, open } from "./session.js";
import { state } from "./store.js";

const dialog = $("opener");

/** Take up what the server opened, or say why it could not. */
export async function begin(opening) {
  const source = await opening;
  if (source.error && dialog.open) return setText($("open-problem"), source.error);
  if (source.error) return notify(source.error, true);
  dialog.close();
  open(source);
  if (state.view === "explore") emit("go", "design");
}

const choice = (route, name, about) =>
  h(
    "button",
    { "data-name": name, title: about, onclick: () => begin(call(route, { name })) },
    h("span", {}, name),
    about && h("small", {}, about),
  );

const units = () => state.units ?? "metric";

export async function showOpener(problem = "") {
  setText($("open-problem"), problem);
  const number = ([name, label, unit]) =>
    h(
      "label",
      {},
      label,
      h("input", { name, autocomplete: "off", value: $("spec").elements[name]?.value }),
      h("small", {}, unit[units()]),
      h("p", { class: "problem", role: "alert" }),
    );
  if (!dialog.open) {
    fill($("spec-numbers"), server.spec.map(number));
    emit("opener");
    dialog.showModal();
  }
  const { examples = {}, example_studies: studies = [], boats = [], hulls = [] } = await call("listing");
  const files = [...boats, ...hulls].map((name) => choice("open_file", name));
  fill(
    $("examples"),
    Object.entries(examples).map(
      ([name, about]) => !studies.includes(`${name}.toml`) && choice("open_example", name, about),
    ),
  );
  fill($("files"), files.length ? files : h("p", { class: "muted" }, `There is no boat file in ${server.folder}.`));
}

$("spec").addEventListener("submit", async (event) => {
  event.preventDefault();
  const { title, ...numbers } = Object.fromEntries(new FormData($("spec")));
  const answer = await call("open_spec", { name: title, numbers, units: units() });
  for (const input of $("spec-numbers").querySelectorAll("input")) {
    input.ariaInvalid = answer.key === input.name;
    setText(input.parentNode.lastChild, answer.key === input.name ? answer.problem : "");
  }
  if (answer.key in numbers) $("spec").elements[answer.key].focus();
  else begin(answer);
});

$("open").addEventListener("click", () => showOpener());
$("choose-boat").addEventListener("click", () => {
  $("boat-file").accept = [".toml", ...server.hulls].join();
  $("boat-file").click();
});
$("boat-file").addEventListener("change", async ({ target }) => {
  if (target.files.length) await begin(upload("boat", target.files[0]));
  target.value = "";
});
