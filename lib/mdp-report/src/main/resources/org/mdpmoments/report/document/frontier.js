// The frontier, and how a picked point differs from the optimal policy.

const BEST_MEAN = "Best mean";
const pointLabel = (point) => (data.trade ? "Chosen policy" : `Point ${point.number}`);
const changesOf = (point) => point.changes.map((position) => data.frontier.changes[position]);

/** The point that lies furthest below the line between the two ends, of those that were simulated if any were. */
function knee(points) {
  const [first, last] = [points[0], points.at(-1)];
  const gain = ({ mean, sd }) => (first.sd - sd) / (first.sd - last.sd) - (first.mean - mean) / (first.mean - last.mean);
  const simulated = points.slice(1).filter((point) => point.distribution);
  const candidates = simulated.length ? simulated : points.slice(1);
  return points.indexOf(candidates.reduce((best, point) => (gain(point) > gain(best) ? point : best)));
}

function drawFrontier(picked, pick) {
  const { points, complete } = data.frontier;
  const { drawing, width, box, toX, toY, add } = axes(byId("frontier-plot"),
    complete ? "The complete frontier" : "The best policies that were found",
    { range: extent(points.map(({ mean }) => mean), 0.05), title: `Mean ${data.noun} (${data.cost ? "less" : "more"} is better)` },
    { range: extent(points.map(({ sd }) => sd), 0.08), title: "Standard deviation" }, { height: 340 });
  const places = points.map(({ mean, sd }) => [toX(mean), toY(sd)]);
  const label = ([x, y], text) => {
    const right = data.cost ? x < box.right - 70 : x < box.left + 70;
    return svg("text", { class: "label", x: x + (right ? 11 : -11), y: y - 7, "text-anchor": right ? "start" : "end" }, text);
  };
  const stairs = places.flatMap(([x, y], i) => (i ? [[x, places[i - 1][1]], [x, y]] : [[x, y]]));
  const radius = points.length > 80 ? 2.2 : 3.5;
  const dots = (simulated) => points.map((point, i) => Boolean(point.distribution) === simulated &&
    svg("circle", { class: simulated ? "mark" : "hollow", cx: places[i][0], cy: places[i][1], r: radius + (simulated ? 0.8 : 0), "data-point": point.number },
      svg("title", {}, `Point ${point.number}: mean ${point.meanText}, standard deviation ${point.sdText}`)));
  add(0, svg("path", { class: "thin", d: through(stairs), opacity: 0.4 }), dots(false), dots(true),
    marker(0, ...places[0], 6), label(places[0], "best mean"));
  if (picked > 0) {
    const crowded = Math.abs(places[picked][1] - places[0][1]) < 16;
    add(1, marker(1, ...places[picked], 6), label([places[picked][0], places[picked][1] + (crowded ? 24 : 0)], `point ${points[picked].number}`));
  }
  drawing.classList.add("pickable");
  drawing.addEventListener("click", (event) => {
    const frame = drawing.getBoundingClientRect();
    const [x, y] = [event.clientX - frame.left, event.clientY - frame.top].map((offset) => (offset * width) / frame.width);
    const distances = places.map((place) => Math.hypot(place[0] - x, place[1] - y));
    pick(distances.indexOf(Math.min(...distances)));
  });
}

function describePoint(point) {
  const best = data.frontier.points[0];
  const change = (now, before) => (before && point !== best ? `${now > before ? "+" : ""}${percent((now - before) / Math.abs(before))}` : "");
  const figures = table(["", BEST_MEAN, pointLabel(point), "Change"], [
    ["Mean", best.meanText, point.meanText, change(point.mean, best.mean)],
    ["Standard deviation", best.sdText, point.sdText, change(point.sd, best.sd)],
    ["Variance", best.varianceText, point.varianceText, change(point.sd ** 2, best.sd ** 2)]], [false, true, true, true]);
  const listed = changesOf(point).map((row) => row.slice(0, 3));
  const summary = point.changed === 0 ? "This policy has the best mean." :
    `${data.trade ? "The chosen policy" : "It"} acts differently in ${count(point.changed)} ${point.changed === 1 ? "state" : "states"}` +
    (listed.length < point.changed ? `; these ${listed.length} are the most visited.` : ".");
  byId("picked").replaceChildren(...[
    !data.trade && html("h3", {}, pointLabel(point)),
    !data.trade && html("div", { class: "scroll" }, figures),
    html("p", {}, summary),
    listed.length > 0 && html("div", { class: "changes", tabindex: 0 }, table(["State", BEST_MEAN, pointLabel(point)], listed)),
    !data.trade && html("p", { class: "remark" }, "To export it, add ", html("code", {}, `--point ${point.number} --policy-out FILE`), " to the command below."),
  ].filter(Boolean));
}

/** Controls for the keyboard, and for points too close to tap. Returns a function that brings them up to date. */
function addPicker(pick) {
  const last = data.frontier.points.length - 1;
  const slider = html("input", { type: "range", min: 0, max: last, "aria-label": "Point of the frontier", input: () => pick(Number(slider.value)) });
  const step = (text, by) => html("button", { type: "button", click: () => pick(Number(slider.value) + by) }, text);
  const [better, safer] = [step("Better mean", -1), step("Less risk", 1)];
  byId("picker").append(better, slider, safer);
  return (picked) => {
    slider.value = picked;
    better.disabled = picked === 0;
    safer.disabled = picked === last;
  };
}
