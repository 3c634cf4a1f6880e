// The curve of righting arms. Dragging along it heels her.
import { board, label, path, pointerIn, redrawn, spot, steadyLimit } from "./board.js";
import { $, setText } from "./dom.js";
import { ticks } from "./numbers.js";
import { heelTo } from "./section.js";
import { now, on } from "./session.js";

const MARGIN = { left: 36, right: 20, top: 8, bottom: 20 };
const [highest, lowest] = [steadyLimit(), steadyLimit()];
let span = 1;

const pointsOf = (gz, arms = gz.arm) => gz.heel.map((heel, k) => [heel, arms[k]]);
/** Round the band that her estimates allow. */
const outlineOf = (gz) => [...pointsOf(gz, gz.band.worse), ...pointsOf(gz, gz.band.better).reverse()];

/** The area between the curve and its axis, on one side. */
function lobe(points, sign) {
  const outline = [[0, 0]];
  points.forEach(([heel, arm], k) => {
    const [before, was] = points[k - 1] ?? [heel, arm];
    if (was * arm < 0) outline.push([before + ((heel - before) * was) / (was - arm), 0]);
    outline.push([heel, sign * arm > 0 ? arm : 0]);
  });
  return [[...outline, [180, 0]]];
}

const redraw = board($("gz"), (width, height) => {
  const { gz, heeled } = now.figures ?? {};
  if (!gz) return redrawn($("gz"));
  const before = now.baseline?.figures.gz;
  const arms = [...gz.arm, ...(gz.band?.worse ?? []), ...(gz.band?.better ?? []), ...(before?.arm ?? [])];
  const least = Math.max(0.1 * Math.max(...arms.map(Math.abs)), 1e-3);
  const [top, bottom] = [highest(Math.max(...arms, least)), -lowest(-Math.min(...arms, -least))];
  const tall = height - MARGIN.top - MARGIN.bottom;
  span = width - MARGIN.left - MARGIN.right;
  const place = ([heel, arm]) => [
    MARGIN.left + (span * heel) / 180,
    MARGIN.top + (tall * (top - arm)) / (top - bottom),
  ];
  const upright = (heel) => [
    [heel, bottom],
    [heel, top],
  ];
  const levels = ticks(bottom, top, tall / 22);
  const heels = span > 190 ? [0, 30, 60, 90, 120, 150, 180] : [0, 60, 120, 180];
  const [points, vanishing, flooding] = [pointsOf(gz), place([gz.vanishing, 0]), place([gz.flooding, bottom])];
  const late = gz.vanishing > (gz.band ? 135 : 155);
  redrawn(
    $("gz"),
    path(
      "grid",
      [
        ...levels.map(({ value }) => [
          [0, value],
          [180, value],
        ]),
        ...heels.map(upright),
      ],
      place,
    ),
    levels.map(({ value, text }) => label(text, MARGIN.left - 5, place([0, value])[1] + 3.5, "end")),
    heels.map((heel) => label(`${heel}°`, place([heel, 0])[0] + 2, height - 6)),
    gz.band
      ? [path("band", [outlineOf(gz)], place), path("worse", [pointsOf(gz, gz.band.worse)], place)]
      : [path("rights", lobe(points, 1), place), path("capsizes", lobe(points, -1), place)],
    path(
      "axis",
      [
        [
          [0, 0],
          [180, 0],
        ],
      ],
      place,
    ),
    gz.flooding < 180 && [
      path("limit", [upright(gz.flooding)], place),
      label("floods", flooding[0] - 4, flooding[1] - 4, "end", "fine"),
    ],
    before && path("ghost", [pointsOf(before)], place),
    path("curve", [points], place),
    gz.vanishing > 0 &&
      label(
        `${gz.vanishing_text}°`,
        vanishing[0] + (late ? 0 : 3),
        vanishing[1] - 5,
        late ? "middle" : "start",
        "strong",
      ),
    path(
      "arm",
      [
        [
          [heeled.heel, 0],
          [heeled.heel, heeled.arm],
        ],
      ],
      place,
    ),
    spot("marker", place([heeled.heel, heeled.arm]), 3.5),
  );
  setText($("gz-read"), `GZ, ${gz.unit}`);
});

const follow = (event) => heelTo(((pointerIn($("gz"), event)[0] - MARGIN.left) / span) * 180);
$("gz").addEventListener("pointerdown", (event) => {
  $("gz").setPointerCapture(event.pointerId);
  follow(event);
});
$("gz").addEventListener("pointermove", (event) => $("gz").hasPointerCapture(event.pointerId) && follow(event));

on("figures", redraw);
on("baseline", redraw);
