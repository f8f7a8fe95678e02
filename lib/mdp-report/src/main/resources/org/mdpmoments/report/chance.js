// The page of a chance of reaching the target.

if (data.table) searchableTable(byId("policy-table"), data.table);
if (data.map) drawToFit(drawMap);
