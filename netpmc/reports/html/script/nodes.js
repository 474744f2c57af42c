// The picture of nodes and edges: all of a small graph, or the open community of a large one.

const MIN_MARKED_RADIUS = 3.6;
const MAX_ENLARGED = 120;
const MAX_INK = 0.04;
const MIN_PIE_RADIUS = 2.6;
const PIXELS_PER_LABEL = 7500;
const MIN_LABELLED_RADIUS = 3.8;
const MAX_LABEL_LENGTH = 30;
const SIGNPOST_MARGIN = 12;
const MAX_SIGNPOSTS = 24;
const NARROW = 500;
const MAX_DRAWN_EDGES = 40000;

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

function edgeStyle(together, isNegative, strength) {
  const [stroke, dash] = isNegative ? [facts.negativeColour, [3, 3]] : [INK, []];
  const opacity = isNegative ? 0.6 : 0.25 + 0.55 * together ** 1.5;
  return {
    stroke,
    dash,
    opacity: opacity * strength,
    width: Math.max((0.8 + 0.7 * together) * strength, 0.75),
  };
}

function joinNodes(painter, view, a, b, style) {
  painter.line(view.x(data.x[a]), view.y(data.y[a]), view.x(data.x[b]), view.y(data.y[b]), style);
}

// Returns the share of the edges in view that it drew.
function paintEdges(painter, view, nodes) {
  const [first, end] = drawnRange();
  const seen = new Uint8Array(nodeCount);
  for (const node of nodes) seen[node] = 1;
  const edges = range(edgeStart[first], edgeStart[end]).filter(
    (edge) => edgeTarget[edge] < end && (seen[edgeSource[edge]] || seen[edgeTarget[edge]]),
  );
  const stride = Math.ceil(edges.length / MAX_DRAWN_EDGES);
  // The more of the picture the edges would cover, the lighter each must be.
  const lengthOf = (a, b) =>
    Math.min(Math.hypot(data.x[a] - data.x[b], data.y[a] - data.y[b]) * view.scale, view.height);
  const ink =
    sum(edges.map((edge) => (0.3 + togetherOf(edge)) * lengthOf(edgeSource[edge], edgeTarget[edge]))) /
    stride /
    (view.width * view.height);
  const strength = clamp((MAX_INK / ink) ** 0.6, 0.05, 1) * (state.node === NONE ? 0.85 : 0.45);
  for (let index = 0; index < edges.length; index += stride) {
    const edge = edges[index];
    const [a, b] = [edgeSource[edge], edgeTarget[edge]];
    const fading = (isFaded(a) && isFaded(b)) || (!facts.isMap && data.minor[communityOf[a]]) ? 0.4 : 1;
    joinNodes(painter, view, a, b, edgeStyle(togetherOf(edge), data.weight[edge] < 0, strength * fading));
  }
  return 1 / (stride || 1);
}

function paintTies(painter, view) {
  const ties = tiesOf(state.node);
  for (const { edge, other } of ties) {
    const style = edgeStyle(
      0.3 + 0.7 * togetherOf(edge),
      data.weight[edge] < 0,
      ties.length > 40 ? 0.9 : 1.35,
    );
    joinNodes(painter, view, state.node, other, style);
  }
  for (const other of companionsOf(state.node)) joinNodes(painter, view, state.node, other, COMPANION_LINE);
}
const COMPANION_LINE = { stroke: "#d55e00", width: 1.4, dash: [2, 4] };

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
  const [x, y, radius] = [view.x(data.x[node]), view.y(data.y[node]), nodeRadius(view, node)];
  const opacity = isFaded(node) ? 0.25 : 1;
  if (radius > 3) painter.disc(x, y, radius + 1, { fill: WHITE, opacity });
  paintPie(painter, x, y, radius, slicesOf(node, radius), opacity);
  if (state.node === NONE && isMarked(node)) paintRing(painter, x, y, radius, opacity);
  else if (state.node !== NONE || radius > 3)
    painter.disc(x, y, radius, { stroke: INK, width: 0.6, opacity: 0.35 * opacity });
  if (node === state.node) painter.disc(x, y, radius + 4, { stroke: COMPANION_LINE.stroke, width: 3 });
}

// Acquaintances beyond the picture are named where the line to them leaves it.
function paintSignposts(labeller, view) {
  const [x, y] = [view.x(data.x[state.node]), view.y(data.y[state.node])];
  const isBeyond = (node) => !view.holds(data.x[node], data.y[node], 0);
  if (isBeyond(state.node)) return;
  const room = (from, offset, extent) =>
    Math.max((offset > 0 ? extent - SIGNPOST_MARGIN - from : from - SIGNPOST_MARGIN) / Math.abs(offset), 0);
  for (const node of acquaintances().filter(isBeyond).slice(0, MAX_SIGNPOSTS)) {
    const [right, down] = [view.x(data.x[node]) - x, view.y(data.y[node]) - y];
    const share = Math.min(room(x, right, view.width), room(y, down, view.height));
    const [postX, postY] = [x + share * right, y + share * down];
    const text = `${shortened(names[node], MAX_LABEL_LENGTH)}, in C${communityOf[node]}`;
    if (!labeller.claim([[postX - 2, postY - 2]], 4, 4, NODE)) continue;
    labeller.painter.box(postX - 4, postY - 4, 8, 8, { fill: slicesOf(node)[0][0], stroke: MUTED });
    labeller.beside(text, postX, postY, 7, { size: 11.5, fill: INK }, true);
  }
}

// Those that deserve a label most come first, and may cover other nodes.
function labelOrder(nodes) {
  const isMain = (node) => !data.minor[communityOf[node]];
  const bySize = nodes
    .filter((node) => !isFaded(node))
    .sort((a, b) => isMain(b) - isMain(a) || data.radius[b] - data.radius[a]);
  const seen = new Set(bySize);
  let urgent;
  if (state.node !== NONE) {
    const outsiders = acquaintances().filter((node) => communityOf[node] !== communityOf[state.node]);
    urgent = [
      ...acquaintances().slice(0, 6),
      ...companionsOf(state.node).slice(0, 3),
      ...outsiders.slice(0, 10),
    ];
  } else {
    const leaders = bySize.filter(
      (node) => isMain(node) && node - memberStart[communityOf[node]] < (facts.isMap ? 8 : 1),
    );
    const marked =
      state.variant === NONE ? listedNodes().filter((node) => seen.has(node)) : bySize.filter(hasMoved);
    const oneOfEachGroup = [
      ...groupBy(marked.slice(0, 60), (node) => data.group[node] || -1 - node).values(),
    ].map((group) => Math.min(...group));
    urgent = [...oneOfEachGroup.slice(0, 5), ...leaders];
  }
  urgent = new Set(urgent.filter((node) => seen.has(node)));
  return { urgent, order: [...urgent, ...bySize.filter((node) => !urgent.has(node))] };
}

function labelNodes(labeller, view, nodes) {
  const { urgent, order } = labelOrder(nodes);
  const isBold = (node) => (state.node === NONE ? urgent.has(node) && isMarked(node) : node === state.node);
  let room = (view.width * view.height) / PIXELS_PER_LABEL + urgent.size;
  for (const node of order.slice(0, 600)) {
    const radius = nodeRadius(view, node);
    if (radius < MIN_LABELLED_RADIUS && !urgent.has(node)) continue;
    const style = {
      size: view.width > NARROW && (radius > 9 || urgent.has(node)) ? 12.5 : 11,
      bold: isBold(node),
      fill: urgent.has(node) ? INK : "#3d4754",
    };
    const [text, x, y] = [
      shortened(names[node], MAX_LABEL_LENGTH),
      view.x(data.x[node]),
      view.y(data.y[node]),
    ];
    room -= labeller.beside(
      text,
      x,
      y,
      radius + (node === state.node ? 4 : 1),
      style,
      urgent.has(node) && (view.width > NARROW || isBold(node)),
    );
    if (room <= 0) break;
  }
}
