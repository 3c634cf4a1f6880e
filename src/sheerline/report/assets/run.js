// A run's page: the frontier plot, the parallel coordinates and the table all show one selection and one filter.
(async () => {
  "use strict";
  const { boats, listed, feasible, infeasible, columns, objectives, shown, chart, colours } = Sheerline.data;
  const designs = boats.filter((boat) => boat.id !== null);
  const others = boats.filter((boat) => boat.id === null);
  const byId = new Map(designs.map((boat) => [boat.id, boat]));
  const axes = { x: 0, y: Math.min(objectives > 2 ? 2 : 1, columns.length - 1), colour: objectives > 2 ? 1 : 0 };
  const brushes = new Map();
  let picked = byId.get(listed[0]);

  function make(tag, attributes = {}, ...children) {
    const drawn = ["svg", "g", "path", "text", "rect", "title"].includes(tag);
    const element = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children);
    return element;
  }

  document.head.append(make("style", {}, `
    .sketch { display: block; width: 100%; fill: none; stroke: var(--ink); stroke-linejoin: round; }
    .sketch path { vector-effect: non-scaling-stroke; }
    .sketch .solid { fill: var(--panel); }
    .sketch .thin { stroke: var(--muted); stroke-width: 0.7; }
    .sketch .water { stroke: var(--blue); stroke-width: 0.8; }
    #plot label { margin-right: 10px; color: var(--muted); font-size: 12.5px; white-space: nowrap; }
    #plot select { max-width: 10.5em; margin-left: 4px; border: 1px solid var(--grid); background: var(--panel); color: var(--ink); font: inherit; }
    #picked dl { columns: 2; column-gap: 24px; font-size: 12.5px; }
    #picked dl div { display: flex; justify-content: space-between; gap: 8px; border-bottom: 1px solid var(--grid); break-inside: avoid; }
    #picked dd { white-space: nowrap; } #picked dd.warning { color: var(--tone); }
    #parallel { overflow-x: auto; } #parallel svg { display: block; user-select: none; }
    #parallel text { fill: var(--muted); font-size: 11px; paint-order: stroke; stroke: var(--paper); stroke-width: 3; pointer-events: none; }
    #parallel .design { fill: none; stroke-width: 1.2; opacity: 0.35; cursor: pointer; }
    #parallel .design:hover { stroke-width: 3; opacity: 1; } #parallel .design.out { opacity: 0.04; pointer-events: none; }
    #parallel .now { fill: none; stroke: var(--ink); stroke-width: 2.5; pointer-events: none; }
    #parallel .grip { fill: transparent; cursor: ns-resize; touch-action: pan-x; }
    #parallel .brush { fill: var(--blue); opacity: 0.35; pointer-events: none; }
    #designs tbody tr { cursor: pointer; } #designs tr.selected { font-weight: 600; }
    div:has(> #designs) { max-height: 320px; } div:has(> #side-by-side) { max-height: none; }
    #gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(215px, 1fr)); gap: 14px; }
    #gallery button { padding: 4px; border: 0; background: none; color: inherit; font: inherit; text-align: left; cursor: pointer; align-self: end; }
    .printing #parallel { overflow: visible; break-inside: avoid; } .printing #parallel svg { max-width: 100%; height: auto; }
    .printing #gallery { grid-template-columns: repeat(4, 1fr); font-size: 11px; } #gallery button { break-inside: avoid; }
    #gallery small { display: block; }`));

  function text(k, value) {
    if (value === null) return "–";
    return columns[k].words?.[value] ?? value.toLocaleString("en", { maximumSignificantDigits: Math.abs(value) < 1e4 ? 4 : 6 });
  }
  const withUnit = (k, value) => `${text(k, value)} ${value === null ? "" : columns[k].unit}`.trim();
  const kept = (boat) => [...brushes].every(([k, [low, high]]) => boat.values[k] >= low && boat.values[k] <= high);
  function span(k, among) {
    const values = among.map((boat) => boat.values[k]).filter((value) => value !== null);
    if (!values.length) return [0, 1];
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const spare = high > low ? 0 : 0.05 * Math.abs(low) || 1;
    return [low - spare, high + spare];
  }

  // Every boat is drawn in one frame, so that all are to one scale.
  const drawable = boats.filter((boat) => boat.lines);
  const [left, bottom, right, top, half] = [Math.min, Math.min, Math.max, Math.max, Math.max].map((most, k) =>
    most(...drawable.map((boat) => boat.lines.box[k])),
  );
  const gap = 0.03 * (right - left);
  function sketch(lines, rigged) {
    if (!lines) return make("p", { class: "muted" }, "She cannot be floated.");
    const path = (d, kind = "") => make("path", { d, class: kind });
    const water = (from, to) => path(`M${from} 0H${to}`, "water");
    const hull = [path(lines.foils, "thin solid"), path(lines.profile, "solid"), path(lines.chines, "thin")];
    const bowRight = `translate(${left + right} 0) scale(-1 1)`;
    const profile = make("g", { transform: bowRight }, ...(rigged ? [path(lines.rig, "thin")] : []), ...hull, water(left - gap, right + gap));
    const frame = (high, wide, low) => ({ class: "sketch", viewBox: `${left - gap} ${-high - gap} ${wide} ${high + low + 2 * gap}` });
    const width = right - left + 2 * gap;
    if (rigged) return make("svg", frame(Math.max(...drawable.map((boat) => boat.lines.top)), width, -bottom), profile);
    const middle = -bottom + gap + half;
    const plan = make("g", { transform: `translate(0 ${middle}) ${bowRight}` }, path(lines.deck, "solid"), path(lines.waterline, "water"));
    const ends = [path(lines.sections), path(`M0 ${-top}V${-0.3 * bottom}`, "thin"), water(-half - gap / 2, half + gap / 2)];
    const body = make("g", { transform: `translate(${right + 2 * gap + half} 0)` }, ...ends);
    return make("svg", frame(top, width + 2 * half + 2 * gap, middle + half), profile, plan, body);
  }

  const plot = make("div", { class: "plot" });
  const choosers = Object.entries({ x: "Across", y: "Up", colour: "Colour" }).map(([name, label]) => {
    const select = make("select", {}, ...columns.map((column, k) => make("option", { value: k }, column.label)));
    select.value = axes[name];
    select.onchange = () => ((axes[name] = Number(select.value)), drawPlot(), drawParallel());
    return make("label", {}, label, select);
  });
  document.getElementById("plot").append(...choosers, plot);

  function drawPlot() {
    const at = (rows) => ({ type: "scatter", mode: "markers", x: rows.map((row) => row[axes.x]), y: rows.map((row) => row[axes.y]) });
    const cloud = (rows, name, color, opacity) => ({ ...at(rows), name, hoverinfo: "skip", marker: { size: 4, color, opacity } });
    const marks = (some, name, marker, more = {}) => ({
      ...at(some.map((boat) => boat.values)), name, marker, hoverinfo: "text+x+y", showlegend: Boolean(name),
      hovertext: some.map((boat) => boat.label), customdata: some.map((boat) => boats.indexOf(boat)), ...more,
    });
    const ruler = (k) => {
      const [low, high] = span(k, boats);
      const { axis, ticks, words } = columns[k];
      const named = words ? { tickvals: ticks.map((_, index) => index), ticktext: ticks } : {};
      return { ...axis, ...named, range: [low - 0.1 * (high - low), high + 0.1 * (high - low)] };
    };
    const live = designs.filter(kept);
    const [cmin, cmax] = span(axes.colour, designs);
    const { title, tickvals, ticktext } = ruler(axes.colour);
    const tinted = {
      size: 8, color: live.map((boat) => boat.values[axes.colour]), cmin, cmax,
      colorscale: colours.scale.map((colour, k) => [k / (colours.scale.length - 1), colour]),
      colorbar: { title: { text: title.text, side: "right" }, thickness: 10, outlinewidth: 0, tickvals, ticktext },
    };
    const data = [
      cloud(infeasible, "Not feasible", colours.red, 0.18),
      cloud(feasible, "Beaten", colours.faint, 0.55),
      marks(live, shown, tinted),
      marks(others, "Start and relatives", { size: 9, symbol: "diamond", color: colours.ink }, {
        mode: "markers+text", text: others.map((boat) => boat.label), textposition: "top center", cliponaxis: false,
      }),
      marks([byId.get(listed[0])], "Chosen", { size: 14, symbol: "star", color: colours.ink }),
      marks([picked], "", { size: 20, symbol: "circle-open", color: colours.ink, line: { width: 2 } }),
    ];
    const layout = { ...chart.layout, xaxis: ruler(axes.x), yaxis: ruler(axes.y), uirevision: `${axes.x} ${axes.y}` };
    return Sheerline.draw(plot, { data, layout });
  }

  const parallel = document.getElementById("parallel");
  const [HEAD, FOOT] = [100, 300];
  const spans = columns.map((_, k) => span(k, designs));
  const height = (k, value) => FOOT - ((FOOT - HEAD) * ((value ?? spans[k][0]) - spans[k][0])) / (spans[k][1] - spans[k][0]);
  const valueAt = (k, y) => spans[k][0] + ((FOOT - y) * (spans[k][1] - spans[k][0])) / (FOOT - HEAD);
  // A boat that is ballasted level keeps a trace of trim, which is only the solver's tolerance.
  const differ = (k, a, b) => (columns[k].unit === "deg" ? Math.abs(a - b) > 0.005 : a !== b);
  const varied = [...columns.keys()].filter((k) => designs.length < 2 || designs.some((boat) => differ(k, boat.values[k], designs[0].values[k])));
  let strands = [], now, across;
  const strand = (boat) => `M${varied.map((k) => `${across(k)} ${height(k, boat.values[k]).toFixed(1)}`).join("L")}`;

  function drawParallel() {
    const width = Math.max(parallel.clientWidth, 42 * varied.length + 130);
    across = (k) => Math.round(26 + (varied.indexOf(k) * (width - 150)) / Math.max(varied.length - 1, 1));
    const svg = make("svg", { width, height: FOOT + 22, viewBox: `0 0 ${width} ${FOOT + 22}`, role: "img", "aria-label": "Parallel coordinates" });
    strands = designs.map((boat) => {
      const share = (FOOT - height(axes.colour, boat.values[axes.colour])) / (FOOT - HEAD);
      const stroke = colours.scale[Math.round(share * (colours.scale.length - 1))];
      const line = make("path", { d: strand(boat), stroke, class: "design" }, make("title", {}, boat.name));
      line.onclick = () => pick(boat);
      return line;
    });
    svg.append(...strands, (now = make("path", { class: "now" })));
    varied.forEach((k) => {
      const [column, x] = [columns[k], across(k)];
      const brush = make("rect", { class: "brush", x: x - 5, width: 10 });
      const grip = make("rect", { class: "grip", x: x - 8, width: 16, y: HEAD - 8, height: FOOT - HEAD + 16 });
      const mark = () => {
        const [low, high] = brushes.get(k)?.map((value) => height(k, value)) ?? [0, 0];
        brush.setAttribute("y", high);
        brush.setAttribute("height", low - high);
      };
      grip.onpointerdown = (down) => {
        const y = (event) => event.clientY - svg.getBoundingClientRect().top;
        const from = y(down);
        grip.setPointerCapture(down.pointerId);
        brushes.delete(k);
        grip.onpointermove = (move) => {
          if (Math.abs(y(move) - from) < 3) return;
          brushes.set(k, [valueAt(k, from), valueAt(k, y(move))].sort((a, b) => a - b));
          mark();
          filter();
        };
        grip.onlostpointercapture = () => ((grip.onpointermove = null), mark(), filter(), drawPlot());
      };
      const ends = column.words?.map((_, index) => index).filter((v) => v >= spans[k][0] && v <= spans[k][1]) ?? spans[k];
      const ticks = ends.map((v) => make("text", { x, y: height(k, v) + (v === spans[k][0] ? 14 : -5), "text-anchor": "middle" }, text(k, v)));
      const name = make("text", { transform: `translate(${x - 4} ${HEAD - 20}) rotate(-32)` }, column.label);
      svg.append(make("path", { d: `M${x} ${HEAD}V${FOOT}`, stroke: "var(--muted)" }), brush, ...ticks, name, grip);
      mark();
    });
    parallel.replaceChildren(svg);
    filter();
  }

  const rows = [...document.querySelectorAll("#designs tbody tr")];
  const boatOf = (row) => byId.get(Number(row.dataset.key));
  for (const row of rows) {
    row.tabIndex = 0;
    row.onclick = () => pick(boatOf(row));
    row.onkeydown = (event) => event.key === "Enter" && row.click();
  }

  function filter() {
    designs.forEach((boat, k) => strands[k].classList.toggle("out", !kept(boat)));
    for (const row of rows) row.hidden = !kept(boatOf(row));
    now.setAttribute("d", picked.id === null ? "" : strand(picked));
  }

  function pick(boat) {
    picked = boat;
    const figures = columns.map((column, k) => {
      const end = boat.bounds[k];
      const marked = end ? { class: "warning", title: `On its ${end} bound` } : {};
      const value = withUnit(k, boat.values[k]) + ({ lower: " ↓", upper: " ↑" }[end] ?? "");
      return make("div", {}, make("dt", {}, column.label), make("dd", marked, value));
    });
    const title = make("h3", {}, boat.name, " ", make("small", {}, boat.role));
    document.getElementById("picked").replaceChildren(title, sketch(boat.lines), make("dl", {}, ...figures));
    for (const row of rows) {
      if (!row.classList.toggle("selected", boatOf(row) === boat)) continue;
      const box = row.closest(".scroll");
      const offset = row.getBoundingClientRect().top - box.getBoundingClientRect().top;
      if (offset < 50 || offset > box.clientHeight - 24) box.scrollTop += offset - box.clientHeight / 2;
    }
    filter();
    return drawPlot();
  }

  for (const boat of [...listed.map((id) => byId.get(id)), ...others]) {
    const card = make("button", { type: "button" }, sketch(boat.lines, true), boat.name, make("small", {}, boat.role));
    card.onclick = () => (pick(boat), document.getElementById("frontier").scrollIntoView());
    document.getElementById("gallery").append(card);
  }
  drawParallel();
  addEventListener("resize", drawParallel);
  Sheerline.forPrint.push(drawParallel);
  await pick(picked);
  plot.on("plotly_click", ({ points }) => pick(boats[points[0].customdata]));
  document.documentElement.dataset.linked = "true";
})();
