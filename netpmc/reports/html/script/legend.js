// What the colours and marks mean, and what the picture leaves out.

const MAX_LEGEND = mainCommunities.length <= 12 ? 12 : facts.palette.length;
const ICON_HEIGHT = 18;

// Each entry is a text, and the width and the painter of its icon, whose left middle is at (x, y).
function keyEntries() {
  const [first, second] = facts.palette;
  const line = (text, style) => [text, 22, (painter, x, y) => painter.line(x, y, x + 22, y, style)];
  const mark = (text, slices, decorate = () => {}) => [
    text,
    20,
    (painter, x, y) => {
      paintPie(painter, x + 10, y, 5.5, slices, 1);
      decorate(painter, x + 10, y, 5.5);
    },
  ];
  const negative = hasNegativeWeights ? [line("negative tie", edgeStyle(0, true, 1.5))] : [];
  if (state.node !== NONE) {
    const ramp = (painter, x, y) =>
      range(0, 21).forEach((step) =>
        painter.box(x + 3 * step, y - 4, 3.5, 8, { fill: rampColour(step / 20) }),
      );
    const text = `0 to 100% of samples with ${shortened(names[state.node], MAX_LABEL_LENGTH)}`;
    return [[text, 64, ramp], line("likely companion, not a neighbour", COMPANION_LINE), ...negative];
  }
  const split = [
    [first, 0.6],
    [second, 0.4],
  ];
  if (isOverview()) {
    const rim = (painter, x, y, radius) => paintRim(painter, x, y, radius, 0.3);
    return [
      state.variant === NONE
        ? mark(`dark rim: share of members below ${percent(state.threshold)}`, [[first, 1]], rim)
        : mark("slices: where the members go", split),
      line("strongest links", { stroke: INK, width: 3, opacity: 0.25 }),
      line("likely merger", MERGER_LINE),
    ];
  }
  const marks =
    state.variant === NONE
      ? [
          mark(`ring: below ${percent(state.threshold)}`, split, paintRing),
          mark("slices: where a node belongs", [
            [first, 0.85],
            [second, 0.15],
          ]),
        ]
      : [mark("ring: has moved", [[second, 1]], paintRing)];
  return [
    ...marks,
    line("always together", edgeStyle(1, false, 1)),
    line("seldom", edgeStyle(0.1, false, 1)),
    ...negative,
  ];
}
const hasNegativeWeights = data.weight.some((weight) => weight < 0);

function showKey() {
  fill(
    byId("key"),
    keyEntries().map(([text, width, paint]) => {
      const painter = new SvgPainter(width, ICON_HEIGHT);
      paint(painter, 0, ICON_HEIGHT / 2);
      painter.root.setAttribute("aria-hidden", "true");
      return element("span", {}, painter.root, text);
    }),
  );
}

function showLegend() {
  const rest = mainCommunities.length - MAX_LEGEND;
  const links = mainCommunities.slice(0, MAX_LEGEND).map((community) => communityLink(community));
  const more =
    rest > 0 &&
    element("a", { href: "#communities", class: "hint" }, `and ${grouped(rest)} more; colours repeat`);
  const minorCount = communityCount - mainCommunities.length;
  const toggle = element("input", {
    type: "checkbox",
    id: "show-minor",
    change: () => update({ minorShown: toggle.checked }),
  });
  const minor =
    minorCount > 0 && element("label", {}, toggle, `Show the ${grouped(minorCount)} small or lone, in grey`);
  fill(byId("legend"), links, more, minor);
}

function showCaption(edgeShare) {
  const sentences = [];
  if (isOverview())
    sentences.push(
      "A map of communities: click one to see its nodes. Only each one's strongest links are drawn.",
    );
  else if (facts.isMap) {
    const rest =
      state.node === NONE
        ? "Select one to see its ties to other communities."
        : "Other communities are discs, coloured by their members' mean.";
    sentences.push(`The ${counted(data.heldSize[state.community], "node")} of C${state.community}. ${rest}`);
  } else sentences.push("Click a node to see who is with it.");
  if (edgeShare < 1) sentences.push(`One edge in ${Math.round(1 / edgeShare)} is drawn; zoom in for all.`);
  else if (!facts.isMap) sentences.push("Drag to pan; click, then scroll to zoom.");
  const text = sentences.join(" ");
  if (byId("caption").textContent !== text) byId("caption").textContent = text;
}

// The legend under a downloaded picture: its height, and a function that paints it from `top` down.
function pictureLegend(width) {
  const style = { size: 12, fill: INK };
  const swatch = (community) => (painter, x, y) =>
    painter.disc(x + 5, y, 5, { fill: facts.colours[community] });
  const named = state.node !== NONE ? [] : mainCommunities.slice(0, MAX_LEGEND);
  const communities = named.map((community) => [shortened(titleOf(community), 50), 10, swatch(community)]);
  const placed = [];
  let y = 0;
  for (const entries of [communities, keyEntries()]) {
    let x = Infinity;
    for (const [text, iconWidth, paint] of entries) {
      const needed = iconWidth + 5 + textWidth(text, style);
      if (x + needed > width - 14) [x, y] = [14, y + 20];
      placed.push({ text, iconWidth, paint, x, y });
      x += needed + 16;
    }
  }
  const paintFrom = (painter, top) => {
    painter.box(0, top, width, y + 20, { fill: WHITE });
    for (const entry of placed) {
      entry.paint(painter, entry.x, top + entry.y);
      painter.text(entry.text, entry.x + entry.iconWidth + 5, top + entry.y, style);
    }
  };
  return [y + 20, paintFrom];
}

watch(["node", "community", "variant", "threshold"], showKey);
watch(["minorShown"], () => byId("show-minor") && (byId("show-minor").checked = state.minorShown));
