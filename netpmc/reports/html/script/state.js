// What the reader has chosen. Every part of the page watches the fields that it shows.

const NONE = -1;
const state = {
  node: NONE,
  community: NONE,
  variant: NONE,
  threshold: facts.threshold,
  // On a map, thousands of small components would drown the communities.
  minorShown: !facts.isMap,
};
const watchers = [];

function watch(fields, react) {
  watchers.push({ fields, react });
}

function update(changes) {
  const changed = Object.keys(changes).filter((field) => state[field] !== changes[field]);
  Object.assign(state, changes);
  for (const { fields, react } of watchers) {
    if (fields.some((field) => changed.includes(field))) react();
  }
}

const selectNode = (node) =>
  update({ node, variant: NONE, community: facts.isMap ? communityOf[node] : NONE });
const openCommunity = (community) => update({ community, node: NONE });
const goBack = () => update(state.node !== NONE ? { node: NONE } : { community: NONE, variant: NONE });
const isUncertain = (node) => confidenceOf(node) < state.threshold;
const isOverview = () => facts.isMap && state.community === NONE;

const nodesBelow = latest((threshold) => doubtful.filter((node) => confidenceOf(node) < threshold));

const uncertainCounts = latest((threshold) => {
  const counts = new Uint32Array(communityCount);
  for (const node of nodesBelow(threshold)) counts[communityOf[node]]++;
  return counts;
});

// If no node is below the threshold, the lists show those that ever leave.
const listedNodes = () => (nodesBelow(state.threshold).length ? nodesBelow(state.threshold) : doubtful);
