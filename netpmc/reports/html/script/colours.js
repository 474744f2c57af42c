// Community colours come from reports/palette.py. Probabilities use one ramp that darkens steadily.

const INK = facts.ink;
const MUTED = "#59636f";
const WHITE = "#ffffff";
const RAMP_STOPS = [WHITE, "#c7e9d4", "#52b5c4", "#2567ab", "#13205c"];

const channels = (colour) => [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));

function mix(from, to, share) {
  const [first, second] = [channels(from), channels(to)];
  const mixed = first.map((value, index) => Math.round(value + share * (second[index] - value)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

const RAMP = range(0, 101).map((step) => {
  const place = (step / 100) * (RAMP_STOPS.length - 1);
  const stop = Math.min(Math.floor(place), RAMP_STOPS.length - 2);
  return mix(RAMP_STOPS[stop], RAMP_STOPS[stop + 1], place - stop);
});
const rampColour = (share) => RAMP[Math.round(share * 100)];

// A cluster that stands for no community takes a colour unlike that of the community it left.
function clusterColour(cluster, origin) {
  if (cluster < communityCount) return facts.colours[cluster];
  const unused = facts.palette.slice(mainCommunities.length);
  const choices =
    unused.length > 1 ? unused : facts.palette.filter((colour) => colour !== facts.colours[origin]);
  return choices[(cluster - communityCount) % choices.length];
}

function textColourOn(colour) {
  const [red, green, blue] = channels(colour);
  return 0.3 * red + 0.59 * green + 0.11 * blue > 125 ? INK : WHITE;
}
