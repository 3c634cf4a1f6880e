// Draws figures in the page's theme, and sorts tables. Sheerline.twins maps each light colour to its dark one.
(() => {
  "use strict";
  const root = document.documentElement;
  const TALLEST_ON_PAPER = 820;
  const figures = new Map();
  const waiting = new Map();
  const darkSystem = matchMedia("(prefers-color-scheme: dark)");
  const touch = matchMedia("(pointer: coarse)");
  const printing = () => root.classList.contains("printing");

  // Plotly writes into what it is given, so this is always a copy.
  function themed(figure) {
    const dark = root.dataset.theme === "dark" && !printing();
    const twins = dark ? Sheerline.twins : printing() ? { [Object.keys(Sheerline.twins)[0]]: "#ffffff" } : {};
    const swap = (_, value) => (typeof value === "string" && Object.hasOwn(twins, value) ? twins[value] : value);
    return JSON.parse(JSON.stringify(figure), swap);
  }

  /** Draw or update a figure. The reader's zoom and camera are kept. */
  function draw(element, figure) {
    waiting.delete(element);
    if (!figures.has(element)) widths.observe(element);
    element.style.zoom = "";
    let width = element.clientWidth;
    figures.set(element, { figure, width });
    if (!width) return Promise.resolve(element);
    const { data, layout } = themed(figure);
    if (layout.meta?.aspect) {
      const { l, r, t, b } = layout.margin;
      layout.height = Math.min(layout.height, Math.round((width - l - r) / layout.meta.aspect) + t + b);
    }
    // A figure that is taller than the paper is drawn wider, and shrunk whole, so that its labels keep their room.
    if (printing() && layout.height > TALLEST_ON_PAPER) {
      element.style.zoom = TALLEST_ON_PAPER / layout.height;
      width = figures.get(element).width = element.clientWidth;
    }
    // On a touch screen a drag must scroll the page, until the reader picks a tool.
    const still = touch.matches && !layout.scene ? { dragmode: false } : {};
    const tools = layout.scene ? ["resetCameraLastSave3d"] : layout.polar ? [] : ["zoom2d", "pan2d", "resetScale2d"];
    const config = { displaylogo: false, scrollZoom: false, showTips: false, modeBarButtons: [[...tools, "toImage"]] };
    return Plotly.react(element, data, { uirevision: "kept", ...layout, ...still, width }, config);
  }

  const widths = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      const { figure, width } = figures.get(target) ?? {};
      if (figure && target.clientWidth !== width) requestAnimationFrame(() => draw(target, figures.get(target)?.figure ?? figure));
    }
  });

  function dropRemoved() {
    for (const element of figures.keys()) {
      if (element.isConnected) continue;
      figures.delete(element);
      widths.unobserve(element);
      Plotly.purge(element);
    }
  }

  function redraw() {
    dropRemoved();
    for (const [element, { figure }] of figures) draw(element, figure);
    if (printing()) for (const [element, figure] of waiting) draw(element, figure);
  }

  function setTheme(theme) {
    root.dataset.theme = theme;
    redraw();
  }

  // Cells with no number go last, whichever way a column of numbers is sorted.
  function sort(table, heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const words = new Intl.Collator(undefined, { numeric: true });
    const rows = [...table.tBodies[0].rows].map((row) => {
      const cell = row.cells[heading.cellIndex];
      return { row, text: cell.textContent, order: parseFloat(cell.dataset.order) };
    });
    rows.sort(
      (a, b) => isNaN(a.order) - isNaN(b.order) || sign * (isNaN(a.order) ? words.compare(a.text, b.text) : a.order - b.order),
    );
    const body = table.tBodies[0];
    body.replaceChildren();
    for (const { row } of rows) body.append(row);
  }

  /** Bring the blocks inside an element to life. */
  async function activate(within) {
    dropRemoved();
    for (const heading of within.querySelectorAll("table.sortable th")) {
      heading.tabIndex = 0;
      heading.onclick = () => sort(heading.closest("table"), heading);
      heading.onkeydown = (event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        heading.click();
      };
    }
    // All are listed before any is drawn, so that a page printed at once lacks none.
    const plots = [...within.querySelectorAll(".plot + script")].map((source) => {
      waiting.set(source.previousElementSibling, JSON.parse(source.textContent));
      return source.previousElementSibling;
    });
    for (const plot of plots) {
      if (!waiting.has(plot)) continue;
      await draw(plot, waiting.get(plot)).catch(console.error);
      await new Promise((resume) => setTimeout(resume));
    }
  }

  // A link to a folded part opens it.
  function reveal(key) {
    const fold = document.getElementById(key)?.querySelector(":scope > details.part") ?? document.getElementById(key)?.closest("details");
    if (fold) fold.open = true;
  }
  addEventListener("click", ({ target }) => reveal(target.closest?.("a[href^='#']")?.hash.slice(1) ?? ""));
  reveal(location.hash.slice(1));

  document.getElementById("unfold")?.addEventListener("click", ({ target }) => {
    const opening = target.textContent === "Open all";
    for (const fold of document.querySelectorAll("details.part")) fold.open = opening;
    target.textContent = opening ? "Fold all" : "Open all";
  });

  const followSystem = () => setTheme(darkSystem.matches ? "dark" : "light");
  darkSystem.addEventListener("change", followSystem);
  followSystem();
  document.getElementById("theme")?.addEventListener("click", () => setTheme(root.dataset.theme === "dark" ? "light" : "dark"));

  Object.assign(Sheerline, { draw, redraw, activate, setTheme });
  Sheerline.data = JSON.parse(document.getElementById("page-data")?.textContent ?? "null");
  /** Settles once every figure that came with the page is drawn. */
  Sheerline.ready = activate(document);
})();
