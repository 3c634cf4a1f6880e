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

  /** How many of its first columns tell a table's rows apart, as a wind and an angle do. At most two. */
  function keyColumns(table) {
    const rows = [...table.tBodies[0].rows];
    return new Set(rows.map((row) => row.cells[0].textContent)).size < 0.6 * rows.length ? 2 : 1;
  }

  /** Runs of columns that each fit the paper beside the key columns, which all repeat. */
  function bands(table) {
    const widths = [...table.tHead.rows[0].cells].map((cell) => cell.getBoundingClientRect().width);
    const sum = (some) => some.reduce((total, width) => total + width, 0);
    const keys = keyColumns(table);
    const needed = sum(widths.slice(keys));
    const room = Math.max(table.parentNode.clientWidth - sum(widths.slice(0, keys)), 1);
    const evenShare = needed / Math.ceil(needed / room);
    const found = [[]];
    let used = 0;
    for (let column = keys; column < widths.length; column++) {
      if (used && (used + widths[column] > room || used >= evenShare)) {
        found.push([]);
        used = 0;
      }
      found.at(-1).push(column);
      used += widths[column];
    }
    return found.map((columns) => [...Array(keys).keys(), ...columns]);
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
      .map((table) => [table, bands(table)]);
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
