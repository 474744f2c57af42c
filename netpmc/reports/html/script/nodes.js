// The nodes of the picture: all of a small graph, or the open community of a large one.

const MIN_MARKED_RADIUS = 3.6;
const MAX_ENLARGED = 120;
const MIN_PIE_RADIUS = 2.6;

const isFaded = (node) => !facts.isMap && state.community !== NONE && communityOf[node] !== state.community;
const hasMoved = (node) => variantLabels(state.variant)[node] !== communityOf[node];
const isMarked = (node) => (state.variant === NONE ? isUncertain(node) : hasMoved(node));

const areFewMarked = () =>
  state.variant !== NONE ? !facts.isMap : nodesBelow(state.threshold).length <= MAX_ENLARGED;
const standsOut = (node) => node === state.node || (state.node === NONE && isMarked(node) && areFewMarked());

// Nodes grow more slowly than the zoom, so that zooming in makes room for labels.
function nodeRadius(view, node) {
  const radius =
    data.radius[node] * Math.min(view.scale * (facts.isMap ? 1.1 : 1), 2.6 * view.scale ** 0.8, 75);
  return Math.max(radius, standsOut(node) ? MIN_MARKED_RADIUS : 0.9);
}

const nodePlace = (view, node) => [view.x(data.x[node]), view.y(data.y[node]), nodeRadius(view, node)];

// The start and the end of the run of nodes whose mutual edges are drawn.
function drawnRange() {
  if (!facts.isMap) return [0, nodeCount];
  return state.community === NONE ? [0, 0] : [memberStart[state.community], memberStart[state.community + 1]];
}

function drawnNodes(view) {
  const isShown = (node) => facts.isMap || state.minorShown || !data.minor[communityOf[node]];
  const nodes = new Set(range(...drawnRange()).filter(isShown));
  if (state.node !== NONE) for (const node of acquaintances()) nodes.add(node);
  return [...nodes].filter((node) => view.holds(data.x[node], data.y[node], 0.5));
}

function acquaintances() {
  return [state.node, ...tiesOf(state.node).map((tie) => tie.other), ...companionsOf(state.node)];
}

// Slices are [colour, share]; what they leave of the whole stays white.
function paintPie(painter, x, y, radius, slices, opacity) {
  painter.disc(x, y, radius, { fill: slices[0][1] === 1 ? slices[0][0] : WHITE, opacity });
  let turns = 0;
  for (const [fill, share] of slices) {
    if (share > 0 && share < 1) painter.arc(x, y, radius, turns, (turns += share), { fill, opacity });
  }
}

function slicesOf(node, radius) {
  if (state.node !== NONE) return [[rampColour(closenessTo(state.node)[node]), 1]];
  if (state.variant !== NONE)
    return [[clusterColour(variantLabels(state.variant)[node], communityOf[node]), 1]];
  if (radius < MIN_PIE_RADIUS) return [[facts.colours[communityOf[node]], 1]];
  return homesOf(node).map(({ community, share }) => [facts.colours[community], share]);
}

function paintRing(painter, x, y, radius, opacity = 1) {
  const width = clamp(radius / (nodesBelow(state.threshold).length < nodeCount / 4 ? 3 : 5), 0.5, 2);
  painter.disc(x, y, radius + (radius > 5 ? 1 : 0) + width / 2, { stroke: INK, width, opacity });
}

function paintNode(painter, view, node) {
  const [x, y, radius] = nodePlace(view, node);
  const opacity = isFaded(node) ? 0.25 : 1;
  if (radius > 3) painter.disc(x, y, radius + 1, { fill: WHITE, opacity });
  paintPie(painter, x, y, radius, slicesOf(node, radius), opacity);
  if (state.node === NONE && isMarked(node)) paintRing(painter, x, y, radius, opacity);
  else if (state.node !== NONE || radius > 3)
    painter.disc(x, y, radius, { stroke: INK, width: 0.6, opacity: 0.35 * opacity });
  if (node === state.node) painter.disc(x, y, radius + 4, { stroke: COMPANION_LINE.stroke, width: 3 });
}
