// A boat's figures, typed into boxes or pasted as text. Either becomes a small sheet, which the server reads.
import { h } from "./dom.js";
import { on } from "./session.js";
import { state } from "./store.js";

const [LENGTH, MASS, AREA] = [{ metric: "m", imperial: "ft" }, { metric: "kg", imperial: "lb" }, { metric: "m2", imperial: "ft2" }];
const BOXES = [["Name"], ["LOA", LENGTH], ["LWL", LENGTH], ["Beam", LENGTH], ["Draft", LENGTH], ["Displacement", MASS], ["Ballast", MASS], ["Sail area", AREA], ["Hull type"]];

const quoted = (cell) => `"${cell.trim().replaceAll('"', '""')}"`;
const sheetOf = (rows) => rows.map((row) => row.map(quoted).join("\t")).join("\n");

/** Rows from a spreadsheet are left as they are. Lines of "LOA: 32 ft", as a listing has them, become one boat. */
function pastedSheet(text) {
  const lines = text.split(/\r?\n/).filter((line) => line.trim());
  const pairs = lines.map((line) => line.match(/^([^:\t]+):\s*(\S.*)$/)?.slice(1)).filter(Boolean);
  if (2 * pairs.length <= lines.length) return text;
  const named = pairs.some(([label]) => /^(name|boat|model)$/i.test(label.trim()));
  if (!named) pairs.unshift(["Name", lines[0].includes(":") ? "Pasted boat" : lines[0]]);
  return sheetOf([pairs.map(([label]) => label), pairs.map(([, value]) => value)]);
}

/** The form. `add` is given a name and a sheet's text, and answers whether it could be read. */
export function typedFigures(add) {
  const inputs = BOXES.map(([label]) => h("input", { name: label, autocomplete: "off" }));
  const pasted = h("textarea", { name: "pasted", rows: 3, placeholder: "LOA: 32 ft\nBeam: 9.5 ft\nDisplacement: 9,500 lb" });
  const showUnits = () => BOXES.forEach(([, units], k) => (inputs[k].placeholder = units?.[state.units] ?? ""));

  async function onsubmit(event) {
    event.preventDefault();
    if (pasted.value.trim() && (await add("Pasted figures", pastedSheet(pasted.value)))) pasted.value = "";
    if (!inputs.some((input) => input.value.trim())) return;
    const name = inputs[0].value.trim() || "Typed boat";
    const headings = BOXES.map(([label, units]) => (units ? `${label} (${units[state.units]})` : label));
    const figures = [name, ...inputs.slice(1).map((input) => input.value)];
    if (await add(name, sheetOf([headings, figures]))) for (const input of inputs) input.value = "";
  }

  for (const event of ["units", "view"]) on(event, showUnits);
  return h(
    "form",
    { id: "typed", hidden: true, onsubmit },
    BOXES.map(([label], k) => h("label", {}, label, inputs[k])),
    h("label", { class: "pasted" }, "Or paste a listing, or rows of a spreadsheet with their headings", pasted),
    h("button", { class: "chief" }, "Add"),
  );
}
