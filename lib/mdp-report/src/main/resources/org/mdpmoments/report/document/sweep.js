// The page of a sweep: one constant runs across, another gives the lines, and the rest are held.

const rows = data.rows.map(([values, mean, sd, failure, objective]) => ({ values, mean, sd, failure, objective }));
const hasObjective = rows.some((row) => row.objective !== null);
const hasMoments = !hasObjective || rows.some((row) => row.mean !== null);
const TITLES = { objective: data.objective, mean: "Mean", sd: "Standard deviation" };
const keys = [...(hasObjective ? ["objective"] : []), ...(hasMoments ? ["mean", "sd"] : [])];
const valuesOf = data.names.map((_, constant) => [...new Set(rows.map((row) => row.values[constant]))]);
const varying = data.names.map((_, constant) => constant).filter((constant) => valuesOf[constant].length > 1);
const finestFirst = [...varying].sort((a, b) => valuesOf[b].length - valuesOf[a].length);
const view = { across: finestFirst[0] ?? 0, lines: finestFirst[1] ?? -1, held: valuesOf.map((values) => values[0]) };

function numberOf(text) {
  const [numerator, denominator = "1"] = text.split("/");
  return text === "" ? NaN : Number(numerator) / Number(denominator);
}

function menu(label, options, selected, choose) {
  const select = html("select", { change: () => { choose(options[select.selectedIndex][0]); drawSweep(); } },
    options.map(([value, text]) => html("option", { selected: value === selected && "" }, text)));
  return html("label", {}, `${label} `, select);
}

/** Keeps the focus on the same menu, since they are all made again. */
function drawControls() {
  const holder = byId("sweep-controls");
  const focused = [...holder.querySelectorAll("select")].indexOf(document.activeElement);
  const named = (constants) => constants.map((constant) => [constant, data.names[constant]]);
  const others = varying.filter((constant) => constant !== view.across);
  const setAcross = (constant) => Object.assign(view, { across: constant, lines: view.lines === constant ? view.across : view.lines });
  holder.replaceChildren(...(others.length === 0 ? [] : [
    menu("Across", named(varying), view.across, setAcross),
    menu("A line for each", [...named(others), [-1, "(none)"]], view.lines, (constant) => (view.lines = constant)),
    ...others.filter((constant) => constant !== view.lines).map((constant) => menu(`${data.names[constant]} =`,
      valuesOf[constant].map((value) => [value, value]), view.held[constant], (value) => (view.held[constant] = value)))]));
  holder.querySelectorAll("select")[focused]?.focus();
}

/** As many evenly spread values as there are styles of line. */
function lineValues() {
  const values = valuesOf[view.lines] ?? [undefined];
  const length = Math.min(values.length, MARKERS.length);
  return Array.from({ length }, (_, i) => values[Math.round((i * (values.length - 1)) / Math.max(1, length - 1))]);
}

function described(row) {
  return keys.filter((key) => row[key] !== null).map((key) => `${TITLES[key].toLowerCase()} ${figure(row[key], 6)}`).join(", ");
}

function drawLines(holder, caption, lines, x, key) {
  const reach = (row) => (key === "mean" ? row.sd ?? 0 : 0);
  const solved = lines.flat().filter((row) => row[key] !== null);
  const range = extent(solved.flatMap((row) => [row[key] - reach(row), row[key] + reach(row)]), 0.05);
  const { box, toX, toY, add } = axes(holder, caption, x, { range, title: TITLES[key] }, { height: 330 });
  lines.forEach((line, series) => {
    const at = (row) => toX(x.place(row)) + (key === "mean" ? 3 * (series - (lines.length - 1) / 2) : 0);
    const d = line.map((row, i) => (row[key] === null ? "" : `${i && line[i - 1][key] !== null ? "L" : "M"}${at(row)} ${toY(row[key])}`)).join("");
    const marked = line.filter((row, i) => row.failure || i % Math.ceil(line.length / 60) === 0);
    add(series, svg("path", { class: "line", d }), marked.map((row) => {
      const name = row.values.map((value, constant) => `${data.names[constant]}=${value}`).join(", ");
      if (row.failure) {
        return svg("text", { class: "label", x: at(row), y: box.bottom - 3, "text-anchor": "middle" }, svg("title", {}, `${name}: ${row.failure}`), "✗");
      }
      return row[key] !== null && [
        reach(row) > 0 && svg("path", { class: "thin", opacity: 0.6, d: `M${at(row)} ${toY(row.mean - row.sd)}V${toY(row.mean + row.sd)}` }),
        marker(series, at(row), toY(row[key]), 3.2, `${name}: ${described(row)}`)];
    }));
  });
}

function drawSweep() {
  drawControls();
  const values = valuesOf[view.across];
  const numbers = values.map(numberOf);
  const numeric = numbers.every(Number.isFinite);
  const x = {
    title: data.names[view.across],
    range: extent(numeric ? numbers : values.map((_, i) => i), 0.06),
    ticks: numeric ? undefined : values.map((value, i) => [i, shortened(value, 12)]),
    whole: numbers.every(Number.isInteger),
    place: (row) => (numeric ? numberOf(row.values[view.across]) : values.indexOf(row.values[view.across])),
  };
  const shown = lineValues();
  const lines = shown.map((value) => rows
    .filter((row) => varying.every((constant) =>
      constant === view.across || row.values[constant] === (constant === view.lines ? value : view.held[constant])))
    .sort((a, b) => x.place(a) - x.place(b)));
  legend(byId("sweep-legend"), view.lines < 0 ? [] : shown.map((value) => `${data.names[view.lines]} = ${value}`));
  if (view.lines >= 0 && shown.length < valuesOf[view.lines].length) {
    byId("sweep-legend").append(html("span", { class: "muted" }, `(${shown.length} of its ${valuesOf[view.lines].length} values)`));
  }
  byId("objectives").hidden = !hasObjective;
  if (hasObjective) drawLines(byId("objectives"), data.objective, lines, x, "objective");
  if (!hasMoments) return;
  drawLines(byId("means"), "Mean, with one standard deviation either side", lines, x, "mean");
  drawLines(byId("spreads"), "Standard deviation", lines, x, "sd");
}

const failures = rows.some((row) => row.failure);
const cellOf = (number) => (number === null ? "" : figure(number, 6));
searchableTable(byId("sweep-table"), {
  headings: [...data.names, ...keys.map((key) => TITLES[key]), ...(failures ? ["Why there is no answer"] : [])],
  numeric: [...data.names.map(() => false), ...keys.map(() => true)],
  rows: rows.map((row) => [...row.values, ...keys.map((key) => cellOf(row[key])), ...(failures ? [row.failure] : [])]),
});
if (data.names.length > 0) drawToFit(drawSweep);
