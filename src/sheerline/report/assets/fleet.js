// Finding a boat in a fleet's tables. A long table comes as data, and is sorted here and shown a page at a time.
(() => {
  "use strict";
  const { rows: pageRows, tables } = Sheerline.data;
  const MOST_PRINTED = 2000;
  const words = new Intl.Collator(undefined, { numeric: true });
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

  function toolbar(table, onSearch) {
    const search = element("input", { type: "search", placeholder: "Find a boat", ariaLabel: "Find a boat" });
    search.oninput = () => onSearch(search.value.trim().toLowerCase());
    const bar = element("p", { className: "finder" });
    bar.append(search);
    table.parentNode.before(bar);
    return bar;
  }

  function filtered(table) {
    toolbar(table, (text) => {
      for (const row of table.tBodies[0].rows) row.hidden = !row.cells[0].textContent.toLowerCase().includes(text);
    });
  }

  function paged(table, columns) {
    const all = Array.from(columns[0].values.keys());
    const formats = columns.map(({ decimals }) =>
      new Intl.NumberFormat("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }));
    const names = columns[0].words.map((name) => name.toLowerCase());
    let [shown, first, sought] = [all, 0, ""];

    function cell(column, k, row) {
      const value = column.values[row];
      if (column.words) return element("td", { textContent: column.words[value] });
      return element("td", { className: "n", textContent: value === null ? "–" : formats[k].format(value) });
    }

    function show(from, most = pageRows) {
      first = from;
      const rows = shown.slice(first, first + most).map((row) => {
        const line = element("tr");
        line.append(...columns.map((column, k) => cell(column, k, row)));
        return line;
      });
      table.tBodies[0].replaceChildren(...rows);
      table.parentNode.scrollTop = 0;
      const [start, end, total] = [Math.min(first + 1, shown.length), first + rows.length, shown.length];
      count.textContent = `${start.toLocaleString("en")} to ${end.toLocaleString("en")} of ${total.toLocaleString("en")}`;
      [back.disabled, next.disabled] = [first === 0, end >= total];
    }

    function find(text) {
      sought = text;
      shown = all.filter((row) => names[columns[0].values[row]].includes(text));
      show(0);
    }

    // Blanks go last, whichever way a column is sorted.
    function sort(heading) {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const column = columns[heading.cellIndex];
      column.order ??= column.words ? ranks(column) : column.values;
      const { order } = column;
      all.sort((a, b) => (order[a] === null) - (order[b] === null) || sign * (order[a] - order[b]));
      find(sought);
    }

    function ranks(column) {
      const rank = new Array(column.words.length).fill(null);
      const sorted = Array.from(rank.keys()).sort((a, b) => words.compare(column.words[a], column.words[b]));
      sorted.forEach((word, place) => (rank[word] = column.words[word] ? place : null));
      return column.values.map((word) => rank[word]);
    }

    const back = element("button", { textContent: "Previous", onclick: () => show(first - pageRows) });
    const next = element("button", { textContent: "Next", onclick: () => show(first + pageRows) });
    const count = element("small");
    toolbar(table, find).append(back, next, count);
    for (const heading of table.tHead.rows[0].cells) heading.onclick = () => sort(heading);
    Sheerline.forPrint.push(() => {
      const onScreen = first;
      show(0, MOST_PRINTED);
      const rest = element("p", { className: "note warning", textContent: `Only rows ${count.textContent} are printed. A sheet, from compare -o OUT.csv, holds them all.` });
      if (shown.length > MOST_PRINTED) table.parentNode.before(rest);
      return () => (rest.remove(), show(onScreen));
    });
    show(0);
  }

  const style = `
    .finder { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; margin: 0 0 8px; }
    .finder input, .finder button { padding: 3px 8px; border: 1px solid var(--faint); background: var(--panel); color: inherit; font: inherit; }
    .finder button:disabled { opacity: 0.4; }
    table[id^=fleet-] td:first-child { min-width: 11em; }
    #fleet-ratios { font-size: 12px; }
    #fleet-ratios .n { padding-inline: 5px; }
    #fleet-ratios td:nth-child(2), #fleet-classes td:nth-last-child(-n+2) { white-space: nowrap; }
    .printing .finder:has(:placeholder-shown), .printing .finder button { display: none; }`;
  document.head.append(element("style", { textContent: style }));
  for (const table of document.querySelectorAll("table[id^=fleet-]")) {
    if (tables[table.id]) paged(table, tables[table.id]);
    else if (table.tBodies[0].rows.length > 20) filtered(table);
  }
})();
