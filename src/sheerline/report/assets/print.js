// Makes a page fit paper. The browser prints as soon as the listeners of beforeprint return, so nothing here may wait.
(() => {
  "use strict";
  const root = document.documentElement;
  let undo = [];

  function unfold() {
    for (const fold of document.querySelectorAll(".report details:not([open])")) {
      fold.open = true;
      undo.push(() => (fold.open = false));
    }
  }

  /** Runs of columns that each fit `room` beside the first column, which all repeat. */
  function bands(widths, room) {
    const needed = widths.slice(1).reduce((sum, width) => sum + width, 0);
    const spare = Math.max(room - widths[0], 1);
    const even = needed / Math.ceil(needed / spare);
    const found = [[]];
    let used = 0;
    for (let column = 1; column < widths.length; column++) {
      if (used && (used + widths[column] > spare || used >= even)) [used, found[found.length]] = [0, []];
      found.at(-1).push(column);
      used += widths[column];
    }
    return found.map((columns) => [0, ...columns]);
  }

  function withColumns(table, columns) {
    const copy = table.cloneNode(false);
    for (const group of [table.tHead, table.tBodies[0]]) {
      const rows = copy.appendChild(group.cloneNode(false));
      for (const row of group.rows) {
        const cells = [...row.cells];
        rows.appendChild(row.cloneNode(false)).append(...columns.map((column) => cells[column].cloneNode(true)));
      }
    }
    copy.removeAttribute("id");
    copy.className = "band";
    return copy;
  }

  // A table that is wider than the paper is printed as several, one under another.
  function splitWideTables() {
    const wide = [...document.querySelectorAll(".scroll > table")]
      .filter((table) => table.offsetWidth > table.parentNode.clientWidth + 1)
      .map((table) => [table, bands([...table.tHead.rows[0].cells].map((cell) => cell.offsetWidth), table.parentNode.clientWidth)]);
    for (const [table, runs] of wide) {
      const copies = runs.map((columns) => withColumns(table, columns));
      table.after(...copies);
      table.hidden = true;
      undo.push(() => ((table.hidden = false), copies.forEach((copy) => copy.remove())));
    }
  }

  function restore() {
    for (const step of undo.reverse()) step();
    undo = [];
    root.classList.remove("printing");
  }

  /** A page's own script adds functions that get it ready for paper. Each may return another that undoes its work. */
  Sheerline.forPrint = [];

  addEventListener("beforeprint", () => {
    restore();
    root.classList.add("printing");
    unfold();
    for (const prepare of Sheerline.forPrint) undo.push(prepare() ?? (() => {}));
    splitWideTables();
    Sheerline.redraw();
    // A scene is painted at the next frame, which comes too late unless its picture is asked for.
    for (const plot of document.querySelectorAll(".js-plotly-plot")) plot._fullLayout?.scene?._scene?.glplot?.redraw();
  });
  addEventListener("afterprint", () => {
    restore();
    Sheerline.redraw();
    dispatchEvent(new Event("resize"));
  });
})();
