// The edges of the picture, darker the more often their ends are together.

const MAX_INK = 0.04;
const MAX_DRAWN_EDGES = 40000;
const COMPANION_LINE = { stroke: "#d55e00", width: 1.4, dash: [2, 4] };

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

// The more of the picture the edges would cover, the lighter each must be.
function strengthFor(view, edges, stride) {
  const inkOf = (edge) => {
    const [a, b] = [edgeSource[edge], edgeTarget[edge]];
    const length = Math.hypot(data.x[a] - data.x[b], data.y[a] - data.y[b]) * view.scale;
    return (0.3 + togetherOf(edge)) * Math.min(length, view.height);
  };
  const covered = sum(edges.map(inkOf)) / stride / (view.width * view.height);
  return clamp((MAX_INK / covered) ** 0.6, 0.05, 1);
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
  const strength = strengthFor(view, edges, stride) * (state.node === NONE ? 0.85 : 0.45);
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
