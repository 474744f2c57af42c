// Communities in the picture: as outlines behind the nodes of a small graph, or as the discs of a map.

const DISC_SHARE = 0.88;
const MAX_OUTLINES = 40;
const MERGER_LINE = { stroke: INK, width: 1.3, dash: [4, 3] };

function convexHull(points) {
  const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const chain = (sorted) => {
    const kept = [];
    for (const point of sorted) {
      while (kept.length > 1 && turn(kept.at(-2), kept.at(-1), point) <= 0) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...chain(sorted), ...chain(sorted.reverse())];
}

function outlineOf(community) {
  const around = (node) =>
    range(0, 24).map((step) => {
      const reach = data.radius[node] + 0.3;
      return [
        data.x[node] + reach * Math.cos(radians(step / 24)),
        data.y[node] + reach * Math.sin(radians(step / 24)),
      ];
    });
  return convexHull(membersOf(community).flatMap(around));
}

const outlined = facts.isMap ? [] : mainCommunities.slice(0, MAX_OUTLINES);
const outlines = new Map(outlined.map((community) => [community, outlineOf(community)]));
const onScreen = (view, points) => points.map(([x, y]) => [view.x(x), view.y(y)]);

function paintOutlines(painter, view) {
  for (const [community, outline] of outlines) {
    const isPlain = state.node !== NONE || (state.community !== NONE && community !== state.community);
    painter.polygon(
      onScreen(view, outline),
      isPlain ? { fill: INK, opacity: 0.035 } : { fill: facts.colours[community], opacity: 0.1 },
    );
  }
}

// A tag sits on its outline, on the side away from the other communities.
function tagOutlines(labeller, view) {
  const others = (community) => outlined.filter((other) => other !== community);
  for (const [community, outline] of outlines) {
    const crowding = ([x, y]) =>
      sum(
        others(community).map(
          (other) => data.reach[other] / Math.hypot(x - data.centreX[other], y - data.centreY[other]) ** 2,
        ),
      );
    const ranked = outline.map((point) => [crowding(point), point]).sort((a, b) => a[0] - b[0]);
    labeller.tag(
      community,
      onScreen(
        view,
        ranked.map(([, point]) => point),
      ),
    );
  }
}

// A disc's area is in proportion to its members, as far as the room that the layout left for it allows.
function discRadius(view, community) {
  const proportional = data.reach[0] * Math.sqrt(data.size[community] / data.size[0]);
  return Math.max(DISC_SHARE * Math.min(proportional, data.reach[community]) * view.scale, 1.2);
}
const discPlace = (view, community) => [
  view.x(data.centreX[community]),
  view.y(data.centreY[community]),
  discRadius(view, community),
];
const isBackdrop = () => !isOverview() && state.node === NONE;

function drawnDiscs(view) {
  if (!facts.isMap) return [];
  const shown = state.minorShown ? range(0, communityCount) : mainCommunities;
  return shown.filter(
    (community) =>
      community !== state.community &&
      view.holds(data.centreX[community], data.centreY[community], data.reach[community]),
  );
}

function joinDiscs(painter, view, a, b, style) {
  painter.line(
    view.x(data.centreX[a]),
    view.y(data.centreY[a]),
    view.x(data.centreX[b]),
    view.y(data.centreY[b]),
    style,
  );
}

function paintLinks(painter, view) {
  data.linkStrength.forEach((strength, link) => {
    const style = { stroke: INK, width: 0.6 + 4.5 * strength, opacity: 0.07 + 0.2 * Math.sqrt(strength) };
    const ends = data.linkEnds.subarray(2 * link, 2 * link + 2);
    if (ends.every((community) => discRadius(view, community) > 2)) joinDiscs(painter, view, ...ends, style);
  });
  for (const community of mainCommunities) {
    const partner = data.merger[community];
    const isDrawnByPartner = data.merger[partner] === community && partner < community;
    const isVisible = discRadius(view, community) > 3;
    if (mergerShareOf(community) > facts.likelyMerger && isVisible && !isDrawnByPartner)
      joinDiscs(painter, view, community, partner, MERGER_LINE);
  }
}

const meanCloseness = (community) =>
  sum(closenessTo(state.node).subarray(memberStart[community], memberStart[community + 1])) /
  data.heldSize[community];

function discSlices(community) {
  if (state.node !== NONE) return [[rampColour(meanCloseness(community)), 1]];
  if (state.variant === NONE) return [[facts.colours[community], 1]];
  const clusters = [...groupBy(membersOf(community), (node) => variantLabels(state.variant)[node])];
  clusters.sort((a, b) => b[1].length - a[1].length);
  return clusters.map(([cluster, nodes]) => [
    clusterColour(cluster, community),
    nodes.length / data.heldSize[community],
  ]);
}

// The dark part of the rim is the share of members that are uncertain.
function paintRim(painter, x, y, radius, share) {
  const width = clamp(radius / 7, 1.2, 4);
  painter.disc(x, y, radius + 1 + width / 2, { stroke: "#dde1e6", width });
  if (share > 0) painter.arc(x, y, radius + 1 + width / 2, 0, share, { stroke: INK, width });
}

function paintDisc(painter, view, community) {
  const [x, y, radius] = discPlace(view, community);
  if (radius > 3) painter.disc(x, y, radius + 1, { fill: WHITE });
  paintPie(painter, x, y, radius, discSlices(community), isBackdrop() ? 0.2 : 1);
  if (state.node !== NONE) painter.disc(x, y, radius, { stroke: INK, opacity: 0.25 });
  else if (isOverview() && state.variant === NONE && radius > 2) {
    paintRim(painter, x, y, radius, uncertainCounts(state.threshold)[community] / data.heldSize[community]);
  }
}

// Writes the community's number in its disc, with as much of its name as fits. Returns whether any did.
function inscribe(labeller, view, community) {
  const [x, y, radius] = discPlace(view, community);
  const fill = isBackdrop() ? MUTED : textColourOn(discSlices(community)[0][0]);
  const [bold, plain] = [
    { size: clamp(radius / 2.6, 9, 15), bold: true, fill },
    { size: clamp(radius / 4, 9.5, 12), fill },
  ];
  const lines = [[`C${community}`, bold]];
  for (const part of facts.communityNames[community].split(/ (?=& )/).slice(0, 2)) {
    if (radius < 6 + 10 * lines.length || textWidth(part, plain) > (1.95 - 0.25 * lines.length) * radius)
      break;
    lines.push([part, plain]);
  }
  // Over a pie, only the number can be read, on a halo.
  if (isOverview() && state.variant !== NONE)
    lines.splice(0, 3, [lines[0][0], { ...bold, fill: INK, halo: true }]);
  const [width, pitch] = [textWidth(...lines[0]), plain.size + 2];
  const top = y - (lines.length * pitch) / 2;
  if (width > 1.9 * radius || !labeller.claim([[x - width / 2, top]], width, lines.length * pitch, NODE))
    return false;
  lines.forEach(([text, style], row) =>
    labeller.painter.text(text, x - textWidth(text, style) / 2, top + (row + 0.5) * pitch, style),
  );
  return lines.length > 1;
}

function labelDiscs(labeller, view, communities) {
  const large = communities.filter((community) => discRadius(view, community) > 6).slice(0, 300);
  const unnamed = large.filter((community) => !inscribe(labeller, view, community));
  if (!isOverview() || state.variant !== NONE) return;
  unnamed.slice(0, 40).forEach((community, rank) => {
    const [x, y, radius] = discPlace(view, community);
    const leader = shortened(facts.communityNames[community].split(" & ")[0], MAX_LABEL_LENGTH);
    labeller.beside(
      leader,
      x,
      y,
      radius + 3,
      { size: 11, fill: INK },
      large[rank] === community && rank < 12,
    );
  });
}
