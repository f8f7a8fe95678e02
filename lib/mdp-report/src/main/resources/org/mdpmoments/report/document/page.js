// Draws whichever plots the page has, and keeps them on the same point of the frontier.

let picked = data.frontier ? knee(data.frontier.points) : 0;
const updatePicker = byId("picker") ? addPicker(pickPoint) : () => {};
const everyAction = html("input", { type: "checkbox", change: drawResult });
const graphTitle = html("span");

function pickPoint(position) {
  picked = position;
  drawResult();
}

function drawResult() {
  const point = data.frontier?.points[picked];
  if (point) describePoint(point);
  if (byId("frontier-plot")) drawFrontier(picked, pickPoint);
  updatePicker(picked);
  if (data.distributions) drawDistributions(data.distributions[1] ?? (picked > 0 && { label: pointLabel(point), distribution: point.distribution }));
  if (data.map) drawMap();
  if (data.graph) {
    graphTitle.textContent = picked > 0 ? `${pointLabel(point)}; dashed states differ from the policy with the best mean.` : `${data.label}.`;
    drawGraph(new Map(point ? changesOf(point).map((change) => change.slice(3)) : []), everyAction.checked);
  }
}

if (data.label && data.graph?.some((state) => state.actions.length > 1)) {
  byId("graph-controls").append(graphTitle, html("label", {}, everyAction, " Show the other actions, dotted"));
}
if (data.table) searchableTable(byId("policy-table"), data.table);
drawToFit(drawResult);
