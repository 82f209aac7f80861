// The three charts. Each draws only what is in view, so that size does not slow it.

const ROW = 21;
const LOAD = 44;

function addBar(svg, view, bar, y) {
  const [left, right] = bar.time.map(view.x);
  if (bar.before) addPath(svg, "before", box(...bar.before.map(view.x), y + 6, 3));
  const kind = ["summary", "bottleneck", "pinned"].find((name) => bar[name]) ?? "bar";
  let shape = bar.summary ? box(left, right, y - 4, 6) : box(left, right, y - 7, 12);
  if (bar.pieces) {
    addPath(svg, "pause", `M${left} ${y - 1}H${right}`);
    shape = bar.pieces.map((piece) => box(...piece.map(view.x), y - 7, 12)).join("");
  }
  if (bar.time[0] === bar.time[1]) shape = `M${left} ${y - 7}l6 6-6 6-6-6z`;
  const element = addPath(svg, `task ${kind}${bar.late ? " late" : ""}`, shape);
  add(element, "title", {}, `${bar.number} ${bar.name}\n${bar.detail}`);
  if (bar.deadline !== undefined) addPath(svg, "deadline", `M${view.x(bar.deadline)} ${y - 2}l-4-8h8z`);
  if (bar.team) addTeam(svg, view, bar, y);
}

// The names go on the side of the bar that has more room.
function addTeam(svg, view, bar, y) {
  const [left, right] = bar.time.map(view.x);
  if (right < view.left || left > view.width) return;
  const place = view.width - right >= left - view.left ? { x: right + 9 } : { x: left - 9, "text-anchor": "end" };
  add(svg, "text", { class: "faint", y: y + 3, ...place }, bar.team);
}

// `places` gives the row of each bar, or -1. Links that only pass through the view are left out.
function addLinks(svg, view, places, first, last, yOf) {
  const isSeen = (row) => row >= first && row < last;
  let lines = "";
  let arrows = "";
  for (const [from, to, kind] of data.links) {
    const [rowFrom, rowTo] = [places[from], places[to]];
    if (rowFrom < 0 || rowTo < 0 || !(isSeen(rowFrom) || isSeen(rowTo))) continue;
    // The kinds are FS, SS, FF and SF.
    const x1 = view.x(data.bars[from].time[1 - (kind % 2)]);
    const x2 = view.x(data.bars[to].time[kind >> 1]);
    const [y1, y2] = [rowFrom, rowTo].map((row) => yOf(Math.max(first - 2, Math.min(last + 1, row))) - 1);
    const [out, into] = [kind % 2 ? -3 : 3, kind >> 1 ? 4 : -4];
    const between = y2 + (y2 > y1 ? -ROW : ROW) / 2;
    const hasRoom = (x2 + into - x1 - out) * into <= 0;
    const route = hasRoom ? `V${y2}` : `V${between}H${x2 + 2 * into}V${y2}`;
    lines += `M${x1} ${y1}h${out}${route}H${x2}`;
    arrows += `M${x2} ${y2}l${into} -3v6z`;
  }
  addPath(svg, "link", lines);
  addPath(svg, "arrow", arrows);
}

// `outline` has the bars that are listed, as `rows`, their `places`, and the set that is `folded`.
function drawGantt(view, height, scrolled, outline, withLinks) {
  const svg = canvas(view.width, height);
  const first = Math.floor(scrolled / ROW);
  const last = Math.min(outline.rows.length, Math.ceil((scrolled + height - HEADER) / ROW));
  const yOf = (row) => HEADER + (row + 0.5) * ROW - scrolled + 1;
  const seen = outline.rows.slice(first, last).map((id, k) => [id, data.bars[id], yOf(first + k)]);
  addBackground(svg, view, height);
  if (withLinks) addLinks(svg, view, outline.places, first, last, yOf);
  for (const [, bar, y] of seen) addBar(svg, view, bar, y);
  addMargins(svg, view, height, (names) => {
    for (const [id, bar, y] of seen) {
      const mark = !bar.summary ? "" : outline.folded.has(id) ? "▸ " : "▾ ";
      const attributes = { class: bar.summary ? "heading" : "name", "data-bar": id, y: y + 3 };
      const label = add(names, "text", { ...attributes, x: 8 + 12 * Math.min(bar.level, 10) }, mark);
      if (bar.number && bar.number !== bar.name) add(label, "tspan", { class: "faint" }, `${bar.number}  `);
      add(label, "tspan", {}, bar.name);
      add(label, "title", {}, `${bar.name}\n${bar.detail}`);
    }
  });
  return svg;
}

function addLoad(svg, view, load, bottom) {
  load.peak ??= load.steps.reduce((peak, [, used, capacity]) => Math.max(peak, used, capacity), 0);
  const y = (amount) => bottom - (amount * (LOAD - 10)) / (load.peak || 1);
  let [area, excess, line] = [`M${view.x(view.from)} ${bottom}`, "", ""];
  load.steps.forEach(([from, used, capacity], k) => {
    const to = load.steps[k + 1]?.[0] ?? Infinity;
    if (to < view.from || from > view.to) return;
    const [left, right] = [view.x(from), view.x(to)];
    area += `H${left}V${y(used)}H${right}`;
    line += `${line ? "L" : "M"}${left} ${y(capacity)}H${right}`;
    if (used > capacity) excess += box(left, right, y(used), y(capacity) - y(used));
  });
  addPath(svg, "load", `${area}V${bottom}z`);
  addPath(svg, "overload", excess);
  addStretches(svg, "absent", view, load.off, y(load.peak), LOAD - 10);
  addPath(svg, "capacity", line);
  addPath(svg, "grid", `M0 ${bottom + 0.5}H${view.width}`);
}

function drawLoads(view, height, scrolled, loads) {
  const svg = canvas(view.width, height);
  const seen = loads
    .map((load, k) => [load, HEADER + (k + 1) * LOAD - scrolled - 1])
    .filter(([, bottom]) => bottom > 0 && bottom - LOAD < height);
  addBackground(svg, view, height);
  for (const [load, bottom] of seen) addLoad(svg, view, load, bottom);
  addMargins(svg, view, height, (names) => {
    for (const [load, bottom] of seen) {
      add(names, "text", { x: 8, y: bottom - 13 }, load.name);
      const peak = { class: "faint", x: view.left - 8, y: bottom - LOAD + 15, "text-anchor": "end" };
      add(names, "text", peak, load.peak);
    }
  });
  return svg;
}

function drawProgress() {
  const [width, height, left, right, bottom] = [760, 200, 56, 150, 172];
  const svg = canvas(width, height);
  const values = data.progress.flatMap(([, best, bound]) => (best === null ? [bound] : [best, bound]));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const step = roundStep(Math.max(most - least, 1) / 4);
  const [low, high] = [Math.floor(least / step - 0.01) * step, Math.ceil(most / step + 0.01) * step];
  const seconds = Math.max(data.seconds, data.progress.at(-1)[0], 0.001);
  const x = (time) => left + (time / seconds) * (width - left - right);
  const y = (value) => bottom - ((value - low) / (high - low)) * (bottom - 22);
  const label = (text, at, anchor = "start") =>
    add(svg, "text", { class: "faint", x: at[0], y: at[1], "text-anchor": anchor }, text);
  for (const value of multiples(step, low, high)) {
    addPath(svg, "grid", `M${left} ${y(value)}H${width - right}`);
    label(+value.toFixed(2), [left - 6, y(value) + 4], "end");
  }
  for (const time of multiples(roundStep(seconds / 6), 0, seconds)) {
    label(`${+time.toFixed(4)} s`, [x(time), bottom + 18], "middle");
  }
  label(data.dated ? "Working days" : "Periods", [0, 10]);
  for (const [kind, column, name, shift] of [["best", 1, "Best schedule", -3], ["bound", 2, "Proven bound", 11]]) {
    const points = data.progress.filter((point) => point[column] !== null);
    if (points.length === 0) continue;
    const steps = points.map((point) => `H${x(point[0])}V${y(point[column])}`).join("");
    addPath(svg, kind, `M${x(points[0][0])} ${y(points[0][column])}${steps}H${x(seconds)}`);
    label(`${name}: ${points.at(-1)[column]}`, [x(seconds) + 6, y(points.at(-1)[column]) + shift]);
  }
  return svg;
}
