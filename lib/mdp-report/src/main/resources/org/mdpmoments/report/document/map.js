// A policy that watches the amount or the step: a row for each state, and a coloured range for each action.

let mapStep = 0;

/** The amounts go below 0 only where a rule does. A rule that ends at 0 gets room there, but no ticks. */
function amountAxis(rules, verb) {
  const ends = rules.flatMap(([, , above, upTo]) => [above, upTo]).filter(Number.isFinite);
  const [low, high] = extent([0, ...ends], 0.1);
  return {
    range: [ends.every((end) => end > 0) ? 0 : low, high],
    leastTick: ends.every((end) => end >= 0) ? 0 : low,
    title: `${verb} so far`,
  };
}

function drawMap() {
  const { rows, byAmount, steps, verb } = data.map;
  const rules = rows.flatMap((row) => row.rules);
  const actions = [...new Set(rules.map((rule) => rule[4]))];
  const along = byAmount ? amountAxis(rules, verb) : { range: [0, steps], whole: true, title: "Step, from 0" };
  const { range } = along;
  const names = rows.map(({ state }, i) => [-i, shortened(state, 18)]);
  const { box, toX, toY, add } = axes(byId("policy-map"), `The action by state and ${byAmount ? "amount" : "step"}`,
    along,
    { range: [0.5 - rows.length, 0.5], ticks: names, everyTick: true, title: "State" },
    { height: 54 + 28 * Math.max(2, rows.length) });
  rows.forEach(({ state, rules: own }, i) => own.forEach(([first, last, above, upTo, action]) => {
    if (byAmount && (mapStep < first || mapStep > (last ?? Infinity))) return;
    const ends = byAmount ? [above ?? range[0], upTo ?? range[1]] : [first, (last ?? steps) + 1];
    const [left, right] = ends.map((end) => Math.max(box.left, Math.min(box.right, toX(end))));
    const limits = byAmount
      ? [above !== null && `above ${figure(above, 8)}`, upTo !== null && `up to ${figure(upTo, 8)}`]
      : [`from step ${first}`, last !== null && `to ${last}`];
    const room = Math.floor((right - left - 6) / 8);
    add(actions.indexOf(action) % MARKERS.length,
      svg("rect", { class: "range", x: left, y: toY(-i) - 11, width: right - left, height: 22 },
        svg("title", {}, [`${state}: ${action}`, ...limits].filter(Boolean).join(" "))),
      room >= 3 && svg("text", { class: "range-name", x: (left + right) / 2, y: toY(-i) + 4, "text-anchor": "middle" },
        shortened(action, room)));
  }));
  byId("policy-map").append(html("div", { class: "legend" }, actions.slice(0, 24).map((action, i) => html("span", {},
    svg("svg", { class: `series${i % MARKERS.length}`, width: 22, height: 14, "aria-hidden": "true" },
      svg("rect", { class: "range", x: 1, y: 1, width: 20, height: 12 })),
    shortened(action, 30)))));
}

if (data.map?.byAmount && data.map.steps > 1) {
  const shown = html("span", { role: "status" }, "At step 0");
  const pick = ({ target }) => {
    mapStep = Number(target.value);
    shown.textContent = `At step ${mapStep}`;
    drawMap();
  };
  byId("map-controls").append(
    html("input", { type: "range", min: 0, max: data.map.steps - 1, value: 0, "aria-label": "Step", input: pick }), shown);
}
