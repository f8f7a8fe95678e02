// Axes, markers and legends. A series differs from the others in colour, dashes and marker alike.

function extent(values, padding = 0) {
  const finite = values.filter(Number.isFinite);
  const low = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const high = finite.reduce((a, b) => Math.max(a, b), low);
  const size = Math.max(Math.abs(low), Math.abs(high));
  const room = high - low > 1e-13 * size ? padding * (high - low) : size / 10 || 1;
  return [low - room, high + room];
}

function roundTicks([low, high], most, whole) {
  const rough = Math.max((high - low) / most, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((digit) => digit * power).find((size) => size >= rough);
  const first = Math.ceil(low / step);
  const length = Math.min(most + 1, Math.floor(high / step) - first + 1);
  return Array.from({ length }, (_, i) => (first + i) * step).map((at) => [at, digitsFor(at, step)]);
}

function ticksOf(axis, most) {
  if (axis.ticks) return axis.ticks.filter((_, i) => i % Math.ceil(axis.ticks.length / most) === 0);
  return roundTicks(axis.range, most, axis.whole).filter(([at]) => at >= (axis.leastTick ?? -Infinity))
    .map(([at, digits]) => [at, (axis.format ?? figure)(at, digits)]);
}

/**
 * Puts empty axes in a figure, and returns the drawing with its two scales. An axis has a range and a title, and may
 * have ticks as pairs of value and text (all shown under everyTick), a format, whole numbers only, or a leastTick.
 */
function axes(holder, caption, x, y, { height = 280, top = 12 } = {}) {
  const width = Math.max(260, holder.clientWidth);
  const yTicks = y.everyTick ? y.ticks : ticksOf(y, 7);
  const widest = (ticks) => Math.max(1, ...ticks.map(([, text]) => text.length));
  const box = { left: 28 + 7 * widest(yTicks), right: width - 16, top, bottom: height - 42 };
  const scale = ([low, high], from, to) => (value) => from + ((value - low) / (high - low)) * (to - from);
  const [toX, toY] = [scale(x.range, box.left, box.right), scale(y.range, box.bottom, box.top)];
  const xTicks = ticksOf(x, Math.max(2, Math.floor((box.right - box.left) / Math.max(44, 16 + 7 * widest(ticksOf(x, 8))))));
  const drawing = svg("svg", { class: "plot", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": caption },
    yTicks.map(([at, text]) => [
      svg("line", { class: "grid", x1: box.left, x2: box.right, y1: toY(at), y2: toY(at) }),
      svg("text", { x: box.left - 6, y: toY(at) + 4, "text-anchor": "end" }, text)]),
    xTicks.map(([at, text]) => [
      svg("line", { class: "axis", x1: toX(at), x2: toX(at), y1: box.bottom, y2: box.bottom + 4 }),
      svg("text", { x: toX(at), y: box.bottom + 17, "text-anchor": "middle" }, text)]),
    svg("line", { class: "axis", x1: box.left, x2: box.right, y1: box.bottom, y2: box.bottom }),
    svg("text", { x: (box.left + box.right) / 2, y: height - 6, "text-anchor": "middle" }, x.title),
    svg("text", { transform: `translate(12 ${(box.top + box.bottom) / 2}) rotate(-90)`, "text-anchor": "middle" }, y.title));
  holder.replaceChildren(html("figcaption", {}, caption), drawing);
  const add = (series, ...children) => drawing.append(svg("g", { class: `series${series}` }, children));
  return { drawing, box, width, toX, toY, add };
}

const through = (points) => points.map(([x, y], i) => `${i ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");

const MARKERS = [
  "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0", "M0-1.3L1.3 0 0 1.3-1.3 0z", "M-.9-.9h1.8v1.8h-1.8z", "M0-1.2L1.2 1H-1.2z",
  "M0 1.2L1.2-1H-1.2z", "M-.4-1.2h.8v.8h.8v.8h-.8v.8h-.8v-.8h-.8v-.8h.8z"];

const marker = (series, x, y, size, title) =>
  svg("path", { class: "mark", d: MARKERS[series], transform: `translate(${x} ${y}) scale(${size})` },
    title && svg("title", {}, title));

function legend(holder, labels) {
  holder.replaceChildren(...labels.map((label, series) => html("span", {},
    svg("svg", { class: `series${series}`, width: 44, height: 14, "aria-hidden": "true" },
      svg("path", { class: "line", d: "M0 7h44" }), marker(series, 22, 7, 4)),
    label)));
}
