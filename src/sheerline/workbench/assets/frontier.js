// A run's designs as a scatter plot, with its frontier. A click on any design opens her.
import { server } from "./api.js";
import { board, label, nearest, path, pointerIn, spot } from "./board.js";
import { $, fill, s } from "./dom.js";
import { shown, ticks, unitText } from "./numbers.js";
import { hideTip, showTip } from "./tip.js";

const MARGIN = { left: 66, right: 24, top: 26, bottom: 44 };
const plot = $("frontier");
const halo = spot("halo", [-20, -20], 8);
let run = null;
let choose;
let marks = { front: [], others: [] };

const titleOf = ({ label, unit }) => (unit ? `${label} (${unit})` : label);
const hint = ({ goal }) => (goal ? `, ${goal === "max" ? "more" : "less"} is better` : "");

function rowsOf({ id, values, feasible }, [x, y]) {
  const rows = id.map((each, k) => ({
    id: each,
    k,
    values,
    point: [values[x][k], values[y][k]],
    feasible: feasible?.[k] ?? true,
  }));
  return rows.filter(({ point }) => !point.includes(null));
}

/** The whole frontier and the bulk of the rest: a few wild designs must not squeeze it into a corner. */
function extent(front, others, axis) {
  const rest = others.map((row) => row.point[axis]).sort((a, b) => a - b);
  const cut = Math.floor(0.03 * rest.length);
  const values = [...front.map((row) => row.point[axis]), ...(rest.length ? [rest[cut], rest.at(-1 - cut)] : [])];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = 0.06 * (high - low > 1e-9 * Math.abs(high) ? high - low : Math.abs(high) || 1);
  return [low - room, high + room];
}

/** A third objective is shown by colour. */
function colouring(right) {
  const third = run.columns.find(({ key, goal }) => goal && !run.axes.includes(key));
  const values = third && run.frontier.values[third.key];
  if (!values?.length) return { colourOf: () => null };
  const [low, high, { ramp }] = [Math.min(...values), Math.max(...values), server];
  const [left, end] = [right - 50 - 4 * ramp.length, (value) => shown({ value, unit: third.unit })];
  return {
    colourOf: (row) => ramp[Math.round(((values[row.k] - low) / (high - low || 1)) * (ramp.length - 1))],
    scale: [
      label(`${titleOf(third)}  ${end(low)}`, left - 6, 14, "end"),
      ramp.map((fill, k) => s("rect", { x: left + 4 * k, y: 7, width: 4.5, height: 7, fill })),
      label(end(high), right - 44, 14, "start"),
    ],
  };
}

function legend(x) {
  const entry = (kind, text, at) => [spot(kind, [x + at, 10.5], 3), label(text, x + at + 8, 14, "start")];
  return [
    entry("front", "frontier", 4),
    entry("feasible key", "feasible", 76),
    entry("infeasible key", "not feasible", 152),
  ];
}

const redraw = board(plot, (width, height) => {
  const [front, others] = run ? [rowsOf(run.frontier, run.axes), rowsOf(run.dots, run.axes)] : [[], []];
  marks = { front: [], others: [] };
  if (!front.length && !others.length) {
    const lines = run
      ? ["No design has been evaluated yet."]
      : ["Tick what may vary, say what is wanted,", "and press Run. The frontier grows here."];
    return fill(plot, lines.map((text, k) => label(text, width / 2, height / 2 + 18 * k, "middle", "large")));
  }
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => extent(front, others, axis));
  const [wide, tall] = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
  const place = ([x, y]) => [
    MARGIN.left + (wide * (x - left)) / (right - left),
    MARGIN.top + (tall * (top - y)) / (top - bottom),
  ];
  const placed = (rows) =>
    rows
      .filter(({ point: [x, y] }) => x >= left && x <= right && y >= bottom && y <= top)
      .map((row) => ({ ...row, at: place(row.point) }));
  marks = { front: placed(front), others: placed(others) };
  const dots = (kind, feasible) =>
    path(
      kind,
      marks.others.filter((row) => row.feasible === feasible).map(({ at }) => [at, at]),
    );
  const [across, up] = [ticks(left, right, wide / 80), ticks(bottom, top, tall / 45)];
  const [x, y] = run.axes.map((key) => run.columns.find((column) => column.key === key));
  const { colourOf, scale } = colouring(width - MARGIN.right);
  const knee = marks.front.find((row) => row.id === run.chosen);
  const upright = label(titleOf(y) + hint(y), 0, 0, "middle", "title");
  upright.setAttribute("transform", `translate(18 ${MARGIN.top + tall / 2}) rotate(-90)`);
  fill(
    plot,
    path(
      "grid",
      [
        ...across.map(({ value }) => [
          [value, bottom],
          [value, top],
        ]),
        ...up.map(({ value }) => [
          [left, value],
          [right, value],
        ]),
      ],
      place,
    ),
    across.map(({ value, text }) => label(text, place([value, 0])[0], height - MARGIN.bottom + 15)),
    up.map(({ value, text }) => label(text, MARGIN.left - 6, place([0, value])[1] + 3.5, "end")),
    label(titleOf(x) + hint(x), MARGIN.left + wide / 2, height - 10, "middle", "title"),
    upright,
    dots("infeasible", false),
    dots("feasible", true),
    marks.front.map((row) =>
      spot("front", row.at, 4, { "data-id": row.id, style: colourOf(row) && `fill:${colourOf(row)}` }),
    ),
    knee && [spot("knee", knee.at, 8), label(run.chosen_as, knee.at[0] - 10, knee.at[1] - 9, "end", "strong")],
    (!scale || wide > 560) && legend(MARGIN.left),
    scale,
    halo,
  );
});

function under(event) {
  const at = pointerIn(plot, event);
  return nearest(marks.front, at, event.pointerType === "touch" ? 20 : 10) ?? nearest(marks.others, at, 6);
}

function point(row, event) {
  const [cx, cy] = row?.at ?? [-20, -20];
  halo.setAttribute("cx", cx);
  halo.setAttribute("cy", cy);
  plot.style.cursor = row ? "pointer" : "";
  if (!row) return hideTip();
  const known = run.columns.filter(({ key, goal }) => key in row.values && (goal || run.axes.includes(key)));
  const lines = known.map(
    ({ key, label, unit }) => `${label}: ${shown({ value: row.values[key][row.k], unit })} ${unitText(unit)}`,
  );
  showTip(event, `Design ${row.id}${row.feasible ? "" : ", not feasible"}`, [
    ...lines,
    ["muted", "Click to open her."],
  ]);
}

plot.addEventListener("pointermove", (event) => point(under(event), event));
plot.addEventListener("pointerleave", () => point(null));
plot.addEventListener("click", (event) => {
  const row = under(event);
  point(null);
  if (row) choose(row.id);
});

export function showFrontier(latest, open) {
  [run, choose] = [latest, open];
  redraw();
}
