// A small model as a graph, in layers by distance from the start.

function layersOf(states) {
  const successors = (state) => states[state].actions.flatMap(({ to }) => to.map(([next]) => next));
  const all = states.map((_, state) => state);
  const placed = new Set(all.filter((state) => states[state].target));
  const layers = [];
  let next = all.filter((state) => states[state].start && !placed.has(state));
  while (placed.size < states.length) {
    const layer = next.length ? next : [all.find((state) => !placed.has(state))];
    layer.forEach((state) => placed.add(state));
    layers.push(layer);
    next = [...new Set(layer.flatMap(successors))].filter((state) => !placed.has(state));
  }
  return [...layers, all.filter((state) => states[state].target)].filter((layer) => layer.length);
}

/** Left to right where that fits, and otherwise downwards with long layers wrapped. */
function layOut(states, room, node) {
  let layers = layersOf(states);
  const across = layers.length * (node.width + 56) <= room;
  if (!across) {
    const most = Math.max(2, Math.floor(room / (node.width + 56)));
    layers = layers.flatMap((layer) => Array.from({ length: Math.ceil(layer.length / most) }, (_, i) => layer.slice(i * most, (i + 1) * most)));
  }
  const widest = Math.max(...layers.map((layer) => layer.length));
  const width = Math.max(room, across ? 0 : widest * (node.width + 24));
  const height = across ? Math.max(230, widest * 100 + 70) : layers.length * 104 + 20;
  const places = [];
  layers.forEach((layer, depth) => layer.forEach((state, i) => {
    const [along, aside] = [(depth + 0.5) / layers.length, (i + 0.5) / layer.length];
    places[state] = { x: (across ? along : aside) * width, y: 12 + (across ? aside : along) * (height - 12) };
  }));
  return { places, width, height };
}

/** The four points of a cubic curve between two nodes, bent as little as keeps it clear of the others. */
function route(from, to, rank, { places, width, height }, node) {
  const inside = (point, place, margin) =>
    Math.abs(point.x - place.x) < node.width / 2 + margin && Math.abs(point.y - place.y) < node.height / 2 + margin;
  if (from === to) {
    const [x, y, size] = [from.x + node.width / 2 - 20, from.y - node.height / 2, 30 + 26 * rank];
    return [{ x: x - 8, y }, { x: x - size * 0.8, y: y - size }, { x: x + size * 0.8, y: y - size }, { x: x + 8, y }];
  }
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const border = (place, towards) => {
    const [dx, dy] = [towards.x - place.x, towards.y - place.y];
    const share = Math.min((node.width / 2 + 2) / Math.abs(dx), (node.height / 2 + 2) / Math.abs(dy));
    return { x: place.x + share * dx, y: place.y + share * dy };
  };
  const aside = (a, b, t, offset) => ({ x: a.x + t * (b.x - a.x) + offset * (b.y - a.y), y: a.y + t * (b.y - a.y) - offset * (b.x - a.x) });
  const curves = [8, 45, 85, -55, 120, -100, 160, -140, 210].map((bend) => {
    const offset = (bend + Math.sign(bend) * 16 * rank + length / 30) / length;
    const [start, end] = [border(from, aside(from, to, 1 / 3, offset)), border(to, aside(from, to, 2 / 3, offset))];
    return [start, aside(start, end, 1 / 3, offset), aside(start, end, 2 / 3, offset), end];
  });
  const blocked = (point) => point.x < 4 || point.x > width - 4 || point.y < 4 || point.y > height - 4 ||
    places.some((place) => place !== from && place !== to && inside(point, place, 6));
  const clashes = curves.map((curve) => Array.from({ length: 19 }, (_, i) => along(curve, (i + 1) / 20)).filter(blocked).length);
  return curves[clashes.indexOf(Math.min(...clashes))];
}

function along(curve, t) {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  const mix = (key) => curve.reduce((sum, point, i) => sum + weights[i] * point[key], 0);
  return { x: mix("x"), y: mix("y") };
}

function arrow(curve, edge, labelled) {
  const [start, first, second, end] = curve;
  const angle = (Math.atan2(end.y - second.y, end.x - second.x) * 180) / Math.PI;
  const middle = along(curve, edge.from === edge.to ? 0.5 : 0.42);
  return svg("g", { class: `edge${edge.used ? "" : " unused"}${labelled && edge.used ? "" : " unlabelled"}`, "data-from": edge.from },
    svg("title", {}, `${edge.action} ${figure(edge.chance, 6)}`),
    svg("path", { class: "curve", "stroke-width": 0.7 + 1.8 * edge.chance,
      d: `M${start.x} ${start.y}C${first.x} ${first.y} ${second.x} ${second.y} ${end.x} ${end.y}` }),
    svg("path", { class: "mark", d: "M1 0l-10 4v-8z", transform: `translate(${end.x} ${end.y}) rotate(${angle})` }),
    svg("text", { class: "label", x: middle.x, y: middle.y + (edge.from === edge.to ? -4 : 4), "text-anchor": "middle" },
      (edge.used ? "" : `${shortened(edge.action, 12)} `) + (edge.chance === 1 ? "" : figure(edge.chance, 3))));
}

/** Changes map a state to the position of the action that the picked policy takes instead. */
function drawGraph(changes, everyAction) {
  const states = data.graph;
  const chosen = states.map((state, i) => (changes.has(i) ? [changes.get(i)] : state.chosen));
  const actions = states.map((state, i) => chosen[i].map((position) => state.actions[position].name).join(", "));
  const longest = Math.max(...states.map(({ name }) => name.length + 2), ...actions.map((taken) => taken.length + 2),
    ...states.flatMap((state) => state.actions.map(({ name }) => name.length + 2)));
  const letters = Math.min(20, Math.max(6, longest));
  const node = { width: 12 + 7.2 * letters, height: actions.some(Boolean) ? 40 : 28 };
  const layout = layOut(states, byId("graph").clientWidth, node);
  const edges = states.flatMap((state, from) => state.actions.flatMap(({ name, to }, position) =>
    to.map(([next, chance]) => ({ from, to: next, chance, action: name, used: chosen[from].includes(position) }))))
    .filter((edge) => edge.used || everyAction);
  const arrows = edges.map((edge, i) => {
    const rank = edges.slice(0, i).filter((other) => other.from === edge.from && other.to === edge.to).length;
    return arrow(route(layout.places[edge.from], layout.places[edge.to], rank, layout, node), edge, edges.length <= 30);
  });
  const focus = (state) => {
    drawing.classList.toggle("focused", state >= 0);
    arrows.forEach((element, i) => element.classList.toggle("lit", edges[i].from === state));
  };
  const box = (inset) => svg("rect", { x: inset - node.width / 2, y: inset - node.height / 2, width: node.width - 2 * inset, height: node.height - 2 * inset, rx: 8 - inset });
  const nodes = states.map((state, i) => svg("g",
    { class: changes.has(i) ? "node changed" : "node", transform: `translate(${layout.places[i].x} ${layout.places[i].y})`,
      pointerenter: () => focus(i), pointerleave: () => focus(-1) },
    svg("title", {}, state.name + (actions[i] && `: ${actions[i]}`)), box(0), state.target && box(3),
    svg("text", { class: "name", y: actions[i] ? -3 : 4, "text-anchor": "middle" }, (state.start ? "▶ " : "") + shortened(state.name, letters - 2)),
    svg("text", { class: "action", y: 12, "text-anchor": "middle" }, (changes.has(i) ? "→ " : "") + shortened(actions[i], letters - 2))));
  const drawing = svg("svg", { width: layout.width, height: layout.height, viewBox: `0 0 ${layout.width} ${layout.height}`, role: "img", "aria-label": "The model as a graph" },
    arrows, nodes);
  byId("graph").replaceChildren(drawing);
}
