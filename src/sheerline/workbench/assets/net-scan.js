// A scanned lines plan behind the drawings. Two marks in a view, whose coordinates are known, scale and square it.
import { $, notify, s } from "./dom.js";
import { shaping } from "./net-state.js";
import { metresIn } from "./numbers.js";
import { emit } from "./session.js";
import { state } from "./store.js";

const LARGEST = 60e6;

let scan = null;
/** For each view: the scan's transform into the view's own metres, and the marks that have been picked on it. */
let placings = {};
let picking = null;

const mirror = () => ($("scan-mirrored").checked ? -1 : 1);

function firstPlacing(pane) {
  const [[left, top], [right, foot]] = [pane.fromPage([0, 0]), pane.fromPage([pane.frame.width, pane.frame.height])];
  const size = Math.min((right - left) / scan.width, (top - foot) / scan.height);
  const matrix = new DOMMatrix().translate((left + right) / 2, (top + foot) / 2).scale(size, -size);
  return { matrix: matrix.translate(-scan.width / 2, -scan.height / 2), marks: [] };
}

const toPage = ({ frame, name }) =>
  new DOMMatrix([frame.scale, 0, 0, -frame.scale, frame.x, frame.y]).multiply(placings[name].matrix);

/** What a pane draws under her lines. */
export function scanIn(pane) {
  if (scan && pane.name === $("scan-view").value) placings[pane.name] ??= firstPlacing(pane);
  if (!scan || !placings[pane.name]) return null;
  const { href, width, height } = scan;
  const marks = placings[pane.name].marks.filter(Boolean).map((mark) => toPage(pane).transformPoint(mark));
  return [
    s("image", { class: "scan", href, width, height, transform: toPage(pane).toString() }),
    s("path", { class: "arm", d: marks.map(({ x, y }) => `M${x - 7} ${y}h14M${x} ${y - 7}v14`).join("") }),
  ];
}

/** Whether a press was the picking of a mark. */
export function takeMark(pane, [x, y]) {
  if (picking === null || pane.name !== $("scan-view").value) return false;
  placings[pane.name].marks[picking] = toPage(pane).inverse().transformPoint({ x, y });
  setPicking(null);
  place();
  return true;
}

function setPicking(mark) {
  picking = mark;
  $("boards").classList.toggle("picking", mark !== null);
  if (mark !== null) notify("Click that place on the scan. Zoom in first, to be exact.");
}

/** The one turn, scale and shift that take both marks to their coordinates. */
function place() {
  const view = $("scan-view").value;
  const [first, second] = placings[view]?.marks ?? [];
  const typed = [...$("scan-marks").querySelectorAll("input")].map(({ value }) => metresIn(value, state.units));
  if (first && second && typed.every(Number.isFinite)) {
    const way = view === "body" ? 1 : shaping.net.forward;
    const [ax, ay, bx, by] = [way * typed[0], typed[1], way * typed[2], typed[3]];
    const [across, up] = [mirror() * (second.x - first.x), first.y - second.y];
    const size = Math.hypot(bx - ax, by - ay) / Math.hypot(across, up);
    const turn = ((Math.atan2(by - ay, bx - ax) - Math.atan2(up, across)) * 180) / Math.PI;
    const matrix = new DOMMatrix()
      .translate(ax, ay)
      .rotate(turn)
      .scale(mirror() * size, -size);
    if (size > 0 && size < Infinity) placings[view].matrix = matrix.translate(-first.x, -first.y);
    else notify("The two marks are at one place. Choose two that lie far apart.", true);
  }
  emit("net");
}

function showForm() {
  const names = { profile: "xz", plan: "xy", body: "yz" }[$("scan-view").value];
  const inputs = [...$("scan-marks").querySelectorAll("input")];
  inputs.forEach((input, k) => Object.assign(input, { placeholder: names[k % 2], value: "" }));
  $("scan-form").hidden = !scan;
  setPicking(null);
  emit("net");
}

async function load(file) {
  if (file.size > LARGEST)
    return notify(`${file.name} is larger than ${LARGEST / 1e6} MB. Scan it more coarsely.`, true);
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  try {
    await image.decode();
  } catch {
    return notify(`${file.name} is not a picture that this browser can show. Save it as PNG or JPEG.`, true);
  }
  use({ href: image.src, width: image.naturalWidth, height: image.naturalHeight });
}

function use(picture) {
  if (scan) URL.revokeObjectURL(scan.href);
  [scan, placings] = [picture, {}];
  showForm();
}

$("choose-scan").addEventListener("click", () => $("scan-file").click());
$("scan-file").addEventListener("change", async ({ target }) => {
  if (target.files[0]) await load(target.files[0]);
  target.value = "";
});
$("remove-scan").addEventListener("click", () => use(null));
$("scan-view").addEventListener("change", showForm);
$("scan-mirrored").addEventListener("change", place);
$("scan-marks").addEventListener("change", place);
$("scan-marks").addEventListener(
  "click",
  ({ target }) => target.dataset.mark && setPicking(Number(target.dataset.mark)),
);
