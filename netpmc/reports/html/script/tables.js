// The sortable tables of uncertain nodes and of communities.

const FIRST_ROWS = 12;
const MORE_ROWS = 100;
const MAX_UNFOLDED = 30;
const collator = new Intl.Collator("en", { numeric: true });

// A column has a title, `show` for a row's cell, `sortBy` for its rank, and may be a `number`.
class SortableTable {
  constructor(host, columns, sorted) {
    Object.assign(this, { columns, sorted, direction: 1, rows: [], shown: FIRST_ROWS });
    const header = (column, index) =>
      element(
        "th",
        { scope: "col", class: column.number ? "number" : "" },
        element("button", { click: () => this.sortBy(index) }, column.title),
      );
    this.headers = columns.map(header);
    this.body = element("tbody", {});
    this.table = element("table", {}, element("thead", {}, element("tr", {}, this.headers)), this.body);
    this.more = element("button", { class: "more", click: () => this.showUpTo(this.shown + MORE_ROWS) });
    fill(host, element("div", { class: "scroller" }, this.table), this.more);
  }

  sortBy(index) {
    this.direction = index === this.sorted ? -this.direction : 1;
    this.sorted = index;
    this.setRows(this.rows);
  }

  setRows(rows) {
    const keys = rows.map(this.columns[this.sorted].sortBy);
    const compare = typeof keys[0] === "string" ? collator.compare : (a, b) => a - b;
    this.rows = range(0, rows.length)
      .sort((a, b) => this.direction * compare(keys[a], keys[b]))
      .map((index) => rows[index]);
    for (const header of this.headers) header.removeAttribute("aria-sort");
    this.headers[this.sorted].setAttribute("aria-sort", this.direction > 0 ? "ascending" : "descending");
    this.showUpTo(this.shown);
  }

  showUpTo(count) {
    const cells = (item) =>
      this.columns.map((column) =>
        element("td", { class: column.number ? "number" : "" }, column.show(item)),
      );
    this.shown = count;
    fill(
      this.body,
      this.rows.slice(0, count).map((item) => element("tr", {}, cells(item))),
    );
    this.table.hidden = this.rows.length === 0;
    this.more.hidden = count >= this.rows.length;
    this.more.textContent = `Show more (${grouped(this.rows.length - count)} left)`;
  }
}

const optionalCommunity = (community, otherwise) =>
  community >= 0 ? communityLink(community) : hint(otherwise);
const optionalMeter = (community, share) => community >= 0 && meter(share, facts.colours[community]);

// A row is one node, or the listed nodes of a group that moves as one.
const uncertainTable = new SortableTable(
  byId("uncertain-table"),
  [
    { title: "Who", sortBy: (mover) => names[mover.lead], show: (mover) => nodeLinks(mover.nodes, 2) },
    {
      title: "Moves",
      sortBy: (mover) => mover.size,
      show: (mover) =>
        mover.size > 1 ? pill(`as one group of ${grouped(mover.size)}`, "group") : pill("alone", ""),
    },
    {
      title: "Community",
      sortBy: (mover) => communityOf[mover.lead],
      show: (mover) => communityLink(communityOf[mover.lead]),
    },
    {
      title: "Confidence",
      number: true,
      sortBy: (mover) => mover.confidence,
      show: (mover) => meter(mover.confidence, facts.colours[communityOf[mover.lead]]),
    },
    {
      title: "Otherwise in",
      sortBy: (mover) => alternativeOf(mover.lead),
      show: (mover) => optionalCommunity(alternativeOf(mover.lead), "no community"),
    },
    {
      title: "Probability",
      number: true,
      sortBy: (mover) => mover.otherwise,
      show: (mover) => optionalMeter(alternativeOf(mover.lead), mover.otherwise),
    },
  ],
  3,
);

function showUncertain() {
  const mover = (nodes, size) => ({
    nodes,
    size,
    lead: nodes[0],
    confidence: sum(nodes.map(confidenceOf)) / nodes.length,
    otherwise: sum(nodes.map(alternativeShareOf)) / nodes.length,
  });
  const groups = movingGroups(listedNodes());
  uncertainTable.setRows(
    byId("fold-groups").checked
      ? groups.map((nodes) =>
          mover(
            nodes.sort((a, b) => a - b),
            nodes.length,
          ),
        )
      : groups.flatMap((nodes) => nodes.map((node) => mover([node], nodes.length))),
  );
  const count = nodesBelow(state.threshold).length;
  const below = `below ${percent(state.threshold)}`;
  byId("uncertain-count").textContent = count
    ? `${counted(count, "node is", "nodes are")} ${below}.`
    : `No node is ${below}${doubtful.length ? "; these are the least sure" : ""}.`;
}

const uncertainIn = (community) => uncertainCounts(state.threshold)[community];
const shareColumn = (title, shares) => ({
  title,
  number: true,
  sortBy: (community) => shares[community],
  show: (community) => meter(shares[community], facts.colours[community]),
});
const communityTable = new SortableTable(
  byId("community-table"),
  [
    { title: "Community", sortBy: (community) => community, show: (community) => communityLink(community) },
    {
      title: "Size",
      number: true,
      sortBy: (community) => data.size[community],
      show: (community) => grouped(data.size[community]),
    },
    {
      title: "Uncertain",
      number: true,
      sortBy: uncertainIn,
      show: (community) => grouped(uncertainIn(community)),
    },
    shareColumn("Mean confidence", data.meanConfidence),
    shareColumn("Cohesion", data.cohesion),
    { title: "Verdict", sortBy: (community) => facts.verdicts[community], show: verdictPill },
    {
      title: "Likeliest merger",
      sortBy: (community) => data.merger[community],
      show: (community) => optionalCommunity(data.merger[community], "none"),
    },
    {
      title: "Probability",
      number: true,
      sortBy: mergerShareOf,
      show: (community) => optionalMeter(data.merger[community], mergerShareOf(community)),
    },
  ],
  0,
);

function showCommunities() {
  communityTable.setRows(byId("list-minor").checked ? range(0, communityCount) : mainCommunities);
}

byId("fold-groups").checked = listedNodes().length > MAX_UNFOLDED;
byId("fold-groups").addEventListener("change", showUncertain);
byId("list-minor-label").hidden = mainCommunities.length === communityCount;
byId("list-minor").addEventListener("change", showCommunities);
watch(["threshold"], showUncertain);
watch(["threshold"], showCommunities);
