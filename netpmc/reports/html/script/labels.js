// Labels go where there is room, the most important first. The rest wait for a closer zoom.

const CELL = 3;
// What a cell holds. A marked node counts as a label, so that nothing hides it.
const [FREE, NODE, LABEL] = [0, 1, 2];

class Labeller {
  constructor(painter, view) {
    this.painter = painter;
    this.columns = Math.ceil(view.width / CELL);
    this.rows = Math.ceil(view.height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
    for (const box of view.reserved) this.take(...box, LABEL);
  }

  // Calls `visit` on the cells under a box until it returns false.
  every(x, y, width, height, visit) {
    const [left, right] = [Math.floor(x / CELL), Math.floor((x + width) / CELL)];
    const [top, bottom] = [Math.floor(y / CELL), Math.floor((y + height) / CELL)];
    for (let row = Math.max(top, 0); row <= Math.min(bottom, this.rows - 1); row++) {
      for (let column = Math.max(left, 0); column <= Math.min(right, this.columns - 1); column++) {
        if (!visit(row * this.columns + column)) return false;
      }
    }
    return left >= 0 && top >= 0 && right < this.columns && bottom < this.rows;
  }

  take(x, y, width, height, kind) {
    this.every(x, y, width, height, (cell) => (this.cells[cell] = Math.max(this.cells[cell], kind)));
  }

  avoid(x, y, radius, kind = NODE) {
    this.take(x - 0.8 * radius, y - 0.8 * radius, 1.6 * radius, 1.6 * radius, kind);
  }

  // Of the corners at which a box covers nothing worse than `tolerated`, takes the first that covers least.
  claim(corners, width, height, tolerated) {
    let [best, least] = [null, Infinity];
    for (const corner of corners) {
      let covered = 0;
      const fits = this.every(...corner, width, height, (cell) => {
        covered += this.cells[cell];
        return this.cells[cell] <= tolerated;
      });
      if (fits && covered < least) [best, least] = [corner, covered];
    }
    if (best) this.take(best[0] - 3, best[1], width + 6, height, LABEL);
    return best;
  }

  // An insistent label may cover nodes, but never another label.
  beside(text, x, y, radius, style, insistent) {
    const [width, height] = [textWidth(text, style), style.size];
    const [gap, slant] = [radius + 4, 0.75 * radius + 3];
    const corners = [
      [x + gap, y - height / 2],
      [x - gap - width, y - height / 2],
      [x - width / 2, y - gap - height],
      [x - width / 2, y + gap],
      ...[x + slant, x - slant - width].flatMap((left) => [
        [left, y - slant - height],
        [left, y + slant],
      ]),
    ];
    const corner = this.claim(corners, width, height, insistent ? NODE : FREE);
    if (corner) this.painter.text(text, corner[0], corner[1] + height / 2, { halo: true, ...style });
    return corner !== null;
  }

  // A community's number on its colour, centred on the first of the points that has room.
  tag(community, points) {
    const [text, colour] = [`C${community}`, facts.colours[community]];
    const style = { size: 11, bold: true, fill: textColourOn(colour) };
    const [width, height] = [textWidth(text, style) + 10, 16];
    const corner = this.claim(
      points.map(([x, y]) => [x - width / 2, y - height / 2]),
      width,
      height,
      NODE,
    );
    if (!corner) return;
    this.painter.box(...corner, width, height, { fill: colour, corner: 4 });
    this.painter.text(text, corner[0] + 5, corner[1] + height / 2 + 0.5, style);
  }
}
