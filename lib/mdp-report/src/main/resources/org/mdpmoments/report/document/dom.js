// Building elements, and what every page shares. Text only ever enters the page as text nodes.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter((child) => child !== false && child !== undefined));
  return element;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const count = (number) => number.toLocaleString("en-US");
const capital = (text) => text[0].toUpperCase() + text.slice(1);
const shortened = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);

function figure(number, digits = 4) {
  if (number === null) return "?";
  const rounded = Number(number.toPrecision(Math.min(17, digits)));
  const size = Math.abs(rounded);
  const text = size !== 0 && (size < 1e-5 || size >= 1e9) ? rounded.toExponential().replace("+", "") : String(rounded);
  return text.replaceAll("-", "−");
}

/** Enough digits to show differences of about this size. */
const digitsFor = (number, step) => Math.max(1, Math.floor(Math.log10(Math.abs(number) / step || 1)) + 2);
const percent = (share, digits = 3) => figure(100 * share, digits) + "%";

/** A name such as x=0&y=1 may break between its variables. */
const breakable = (text) => text.split(/(?<=&)(?=\w+=)/).map((part, i) => [i > 0 && html("wbr"), part]);

function table(headings, rows, numeric = []) {
  const kind = (column) => (numeric[column] ? "number" : false);
  const cell = (text, column) =>
    column === 0 ? html("th", { scope: "row" }, breakable(text)) : html("td", { class: kind(column) }, breakable(text));
  return html("table", {},
    html("thead", {}, html("tr", {}, headings.map((text, column) => html("th", { scope: "col", class: kind(column) }, text)))),
    html("tbody", {}, rows.map((row) => html("tr", {}, row.map(cell)))));
}

/** A table that shows the rows with every word of the search, a few at a time. */
function searchableTable(holder, { headings, rows, numeric }) {
  const PAGE = 25;
  const texts = rows.map((row) => row.join(" ").toLowerCase());
  const body = html("div", { class: "scroll" });
  const status = html("span", { class: "muted", role: "status" });
  const search = html("input", { type: "search", placeholder: "Search", "aria-label": "Search the table", input: () => show(PAGE) });
  let shown = PAGE;
  const more = html("button", { type: "button", click: () => show(4 * shown) }, "Show more");

  function show(limit) {
    shown = limit;
    const words = search.value.toLowerCase().split(/\s+/);
    const matching = rows.filter((_, i) => words.every((word) => texts[i].includes(word)));
    body.replaceChildren(table(headings, matching.slice(0, limit), numeric));
    status.textContent = `${count(Math.min(limit, matching.length))} of ${count(matching.length)} ${search.value ? "matching " : ""}${matching.length === 1 ? "row" : "rows"}`;
    more.hidden = matching.length <= limit;
  }

  holder.append(html("div", { class: "controls" }, search, status), body, html("div", { class: "controls" }, more));
  show(PAGE);
}

/** Draws now, and again whenever the width of the page changes. */
function drawToFit(draw) {
  let width = document.body.clientWidth;
  draw();
  window.addEventListener("resize", () => {
    if (document.body.clientWidth !== width) draw();
    width = document.body.clientWidth;
  });
}
