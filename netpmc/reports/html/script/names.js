// Which nodes of the picture are named.

const PIXELS_PER_LABEL = 7500;
const MIN_LABELLED_RADIUS = 3.8;
const MAX_LABEL_LENGTH = 30;
const MAX_TRIED_LABELS = 600;
const FEW_NODES = 200;
const NARROW = 500;
const SIGNPOST_MARGIN = 12;
const MAX_SIGNPOSTS = 24;

const isMain = (node) => !data.minor[communityOf[node]];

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

// The nodes that deserve a label most, of those `seen`. Their labels may cover other nodes.
function urgentNodes(seen) {
  if (state.node !== NONE) {
    const outsiders = acquaintances().filter((node) => communityOf[node] !== communityOf[state.node]);
    const companions = companionsOf(state.node);
    return [...acquaintances().slice(0, 6), ...companions.slice(0, 3), ...outsiders.slice(0, 10)];
  }
  const isLeader = (node) => isMain(node) && node - memberStart[communityOf[node]] < (facts.isMap ? 8 : 1);
  const marked =
    state.variant === NONE ? listedNodes().filter((node) => seen.has(node)) : [...seen].filter(hasMoved);
  const oneOfEachGroup = movingGroups(marked.slice(0, 60)).map((group) => Math.min(...group));
  return [...oneOfEachGroup.slice(0, 5), ...[...seen].filter(isLeader)];
}

function labelNode(labeller, view, node, isUrgent) {
  const [x, y, radius] = nodePlace(view, node);
  const isWide = view.width > NARROW;
  const bold = state.node === NONE ? isUrgent && isMarked(node) : node === state.node;
  const style = {
    size: isWide && (radius > 9 || isUrgent) ? 12.5 : 11,
    bold,
    fill: isUrgent ? INK : "#3d4754",
  };
  const clearance = radius + (node === state.node ? 4 : 1);
  const text = shortened(names[node], MAX_LABEL_LENGTH);
  return labeller.beside(text, x, y, clearance, style, isUrgent && (isWide || bold));
}

function labelNodes(labeller, view, nodes) {
  const byImportance = (a, b) => isMain(b) - isMain(a) || data.radius[b] - data.radius[a];
  const seen = new Set(nodes.filter((node) => !isFaded(node)).sort(byImportance));
  const urgent = new Set(urgentNodes(seen).filter((node) => seen.has(node)));
  for (const node of urgent) labelNode(labeller, view, node, true);
  const isLegible = (node) => nodes.length <= FEW_NODES || nodeRadius(view, node) >= MIN_LABELLED_RADIUS;
  const others = [...seen].filter((node) => !urgent.has(node) && isLegible(node));
  let room = (view.width * view.height) / PIXELS_PER_LABEL;
  for (const node of others.slice(0, MAX_TRIED_LABELS)) {
    if (room > 0 && labelNode(labeller, view, node, false)) room--;
  }
}
