// The computed or simulated return of one policy, or of two laid over each other.

function outline(bars, { toX, toY }) {
  const corners = bars.flatMap(([low, high, share]) => [[low, share], [high, share]]);
  return through([[bars[0][0], 0], ...corners, [bars.at(-1)[1], 0]].map(([x, y]) => [toX(x), toY(y)]));
}

function drawBars(plot, { bars, edge: worst }, series, shift) {
  const { box, toX, toY } = plot;
  const edge = toX(worst);
  const inTail = (value) => (data.cost ? value >= worst : value <= worst);
  const hatch = svg("pattern",
    { id: `hatch${series}`, width: 5, height: 5, patternUnits: "userSpaceOnUse", patternTransform: `rotate(${series ? -45 : 45})` },
    svg("path", { class: "thin", d: "M2.5 0v5" }));
  if (bars.every(([low, high]) => low === high)) {
    const half = Math.max(1.5, Math.min(7, (box.right - box.left) / bars.length / 5));
    plot.add(series, hatch, bars.map(([value, , share]) => {
      const x = toX(value) + shift * half;
      const d = `M${x - half} ${box.bottom}V${toY(share)}h${2 * half}V${box.bottom}`;
      return svg("g", {}, svg("title", {}, `${figure(value, 6)}: ${percent(share)} of runs`),
        svg("path", { class: "area", d }), inTail(value) && svg("path", { d, fill: `url(#hatch${series})` }),
        svg("path", { class: "thin", d }), shift !== 0 && marker(series, x, toY(share), Math.min(3, half + 0.5)));
    }));
    return;
  }
  const d = outline(bars, plot);
  const [from, to] = data.cost ? [edge, box.right] : [box.left, edge];
  plot.add(series, hatch,
    svg("clipPath", { id: `tail${series}` }, svg("rect", { x: from, y: 0, width: Math.max(0, to - from), height: box.bottom })),
    svg("path", { class: "area", d }),
    svg("path", { d, fill: `url(#hatch${series})`, "clip-path": `url(#tail${series})` }),
    svg("path", { class: "line", d }));
}

/** A box plot above the bars: whiskers from 5% to 95%, a tick at the median, and the marker at the mean. */
function drawQuantiles(plot, distribution, series) {
  const { box } = plot;
  const at = (value) => Math.max(box.left, Math.min(box.right, plot.toX(value)));
  const y = 24 + 28 * series;
  const [low, high, median, mean, worst] = ["low", "high", "median", "mean", "edge"].map((key) => at(distribution[key]));
  const side = data.cost ? 1 : -1;
  const worstLabel = Math.max(30, Math.min(plot.width - 30, side * Math.max(side * worst, side * mean + 64)));
  plot.add(series,
    svg("path", { class: "thin", d: `M${low} ${y}H${high}M${low} ${y - 4}v8M${high} ${y - 4}v8`}),
    svg("path", { class: "thin", d: `M${mean} ${y}V${box.bottom}`, "stroke-dasharray": "1 3" }),
    svg("path", { class: "mark", d: `M${median - 1} ${y - 6}h2v12h-2z` }),
    marker(series, mean, y, 4),
    svg("text", { class: "label", x: mean, y: y - 9, "text-anchor": "middle" }, "mean"),
    Math.abs(worstLabel - mean) > 50 &&
      svg("text", { class: "label", x: worstLabel, y: y - 9, "text-anchor": "middle" }, data.worst));
}

function drawHistogram(distributions) {
  const bars = distributions.flatMap((distribution) => distribution.bars);
  const xs = [...bars.flatMap(([low, high]) => [low, high]), ...distributions.map(({ mean }) => mean)];
  const width = Math.max(0, ...bars.map(([low, high]) => high - low));
  const plot = axes(byId("histogram"), "How often each outcome occurs",
    { range: extent(xs, width ? 0.01 : 0.06), title: capital(data.noun) },
    { range: [0, 1.05 * Math.max(0.001, ...bars.map(([, , share]) => share))], format: percent,
      title: width ? `Runs in each bar of ${figure(width, 2)}` : "Runs" },
    { height: 320, top: 14 + 28 * distributions.length });
  distributions.forEach((distribution, series) => {
    if (distribution.bars.length) drawBars(plot, distribution, series, distributions.length > 1 ? 2 * series - 1 : 0);
    drawQuantiles(plot, distribution, series);
  });
}

function drawTail(distributions) {
  const points = distributions.flatMap(({ tail }) => tail);
  const decades = Math.max(1, Math.ceil(-Math.log10(Math.min(1, ...points.map(([, share]) => share))) - 0.01));
  const ticks = Array.from({ length: decades + 1 }, (_, i) => [-i, percent(10 ** -i)]);
  const range = extent(points.map(([value]) => value), 0.03);
  const { toX, toY, add } = axes(byId("tail"), `Chance of this ${data.noun} or ${data.cost ? "more" : "less"}`,
    { range, title: capital(data.noun) },
    { range: [-decades, 0], ticks, title: "Runs (log scale)" }, { height: 320 });
  const place = ([value, share]) => [toX(value), toY(Math.log10(share))];
  distributions.forEach(({ tail, steps, computed, rounded, simulated = [] }, series) => {
    if (!tail.length) return;
    const places = tail.map(place);
    // In a thinned sample only a drop of some size is a real step.
    const drops = (i) => i && (steps || (!computed && tail[i][1] < 0.85 * tail[i - 1][1]));
    const stairs = places.flatMap(([x, y], i) => (drops(i) ? [[places[i - 1][0], y], [x, y]] : [[x, y]]));
    const bound = (column) => tail.map((point) => place([point[0], point[column]]));
    const every = Math.ceil(simulated.length / 30);
    const dots = simulated.filter(([value], i) => i % every === 0 && value >= range[0] && value <= range[1]).map(place);
    add(series, rounded && svg("path", { class: "area", d: through([...bound(2), ...bound(3).reverse()]) }),
      svg("path", { class: "line", d: through(stairs) }), marker(series, ...places.at(-1), 4),
      dots.filter(([, y]) => y <= toY(-decades)).map(([cx, cy]) => svg("circle", { class: "hollow", cx, cy, r: 2.5 })));
  });
}

function quantileTable(distributions, labels) {
  const result = table([data.noun, ...labels],
    distributions[0].figures.map(([name], row) => [name, ...distributions.map(({ figures }) => figures[row][1])]));
  result.className = "figures";
  return result;
}

/** The other policy is optional, and has a label and, if it was simulated, a distribution. */
function drawDistributions(other) {
  const [own] = data.distributions;
  const distributions = [own.distribution, other?.distribution].filter(Boolean);
  const labels = [own.label, other?.label].slice(0, distributions.length);
  legend(byId("distribution-legend"), labels.length > 1 ? labels : []);
  drawHistogram(distributions);
  drawTail(distributions);
  byId("quantiles").replaceChildren(quantileTable(distributions, labels));
  const hidden = Math.max(...distributions.map(({ bars }) => bars.reduce((rest, [, , share]) => rest - share, 1)));
  const runs = [...new Set(distributions.filter((distribution) => distribution.runs).map((distribution) => count(distribution.runs)))].join(" and ");
  byId("distribution-note").textContent = [
    other && !other.distribution && `${other.label} was not simulated${data.trade ? "" : "; the filled points of the plot were"}.`,
    runs && (own.distribution.computed ? `The circles are from ${runs} simulated runs.` : `From ${runs} runs.`),
    distributions.some(({ rounded }) => rounded) && "The band holds the true curve; the bars and the line lie midway between the bounds.",
    "The line above the bars spans 5% to 95%, with a tick at the median.",
    hidden > 1e-9 && `Up to ${percent(hidden, 2)} of the runs lie beyond the bars.`,
  ].filter(Boolean).join(" ");
}
