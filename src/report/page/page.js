// Scrolling, zooming, folding, finding and printing.

const byId = (id) => document.getElementById(id);
const PRINT_WIDTH = 1100;
const PRINT_ROWS = 30;
const PRINT_LOADS = 14;
// Browsers refuse much wider elements.
const MOST_PIXELS = 4e6;

function addLegend() {
  const has = (key) => data.bars.some((bar) => bar[key] !== undefined);
  const entries = [
    ["bar", "Task", true],
    ["bottleneck", "Bottleneck", has("bottleneck")],
    ["pinned", "Stays put", has("pinned")],
    ["before", "Dates in the file", has("before")],
    ["paper late", "Late", has("late")],
    ["deadline", "Deadline", has("deadline")],
    ["absent", data.dated ? "Days off" : "Breaks", data.loads.some((load) => load.off.length > 0)],
  ];
  const shapes = { before: box(0, 18, 5, 3), deadline: "M9 11l-5-10h10z" };
  for (const [kind, name] of entries.filter((entry) => entry[2])) {
    const sample = canvas(18, 12);
    addPath(sample, kind, shapes[kind] ?? box(1, 17, 1, 10));
    byId("legend").append(sample, name);
  }
}

function listRows(folded, wanted) {
  const rows = [];
  let hiddenBelow = Infinity;
  const places = data.bars.map((bar, id) => {
    if (bar.level <= hiddenBelow) hiddenBelow = Infinity;
    const text = `${bar.number} ${bar.name} ${bar.detail}`.toLowerCase();
    if (wanted ? !text.includes(wanted) : bar.level > hiddenBelow) return -1;
    if (folded.has(id)) hiddenBelow = bar.level;
    return rows.push(id) - 1;
  });
  return { rows, places, folded };
}

class Schedule {
  constructor() {
    const margin = Math.max(data.time[1] - data.time[0], data.dated ? HOUR : 1) / 60;
    this.from = data.time[0] - margin;
    this.length = 62 * margin;
    this.zoom = 1;
    this.folded = new Set();
    this.longestLabel = data.bars.reduce(
      (most, bar) => Math.max(most, 30 + 12 * bar.level + 7 * (bar.number.length + bar.name.length)),
      140,
    );
    [this.gantt, this.loads] = [byId("gantt"), byId("loads")];
    for (const pane of [this.gantt, this.loads]) {
      pane.append(document.createElement("div"));
      pane.addEventListener("scroll", () => this.draw());
    }
    this.loads.hidden = byId("loads-title").hidden = data.loads.length === 0;
    byId("fold").hidden = !data.bars.some((bar) => bar.summary);
    this.listen();
    this.list();
  }

  listen() {
    byId("zoom-in").onclick = () => this.zoomBy(2);
    byId("zoom-out").onclick = () => this.zoomBy(0.5);
    byId("zoom-fit").onclick = () => this.zoomBy(0);
    byId("show-links").onchange = () => this.draw();
    byId("find").oninput = () => this.list();
    byId("fold").onclick = () => {
      const summaries = data.bars.flatMap((bar, id) => (bar.summary ? [id] : []));
      this.folded = new Set(this.folded.size > 0 ? [] : summaries);
      this.list();
    };
    this.gantt.onclick = (event) => {
      const id = Number(event.target.closest(".heading")?.dataset.bar);
      if (Number.isNaN(id)) return;
      if (!this.folded.delete(id)) this.folded.add(id);
      this.list();
    };
    const onWheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const x = event.clientX - this.gantt.getBoundingClientRect().left;
      this.zoomBy(Math.exp(-event.deltaY / 300), x);
    };
    this.gantt.addEventListener("wheel", onWheel, { passive: false });
    addEventListener("resize", () => this.draw());
    addEventListener("beforeprint", () => this.print());
  }

  view(width, zoom, scrolled) {
    const left = Math.round(Math.min(this.longestLabel, 0.3 * width));
    const scale = (zoom * (width - left)) / this.length;
    return viewOf(width, left, this.from + scrolled / scale, scale);
  }

  viewOnScreen() {
    return this.view(this.gantt.clientWidth, this.zoom, this.gantt.scrollLeft);
  }

  list() {
    this.outline = listRows(this.folded, byId("find").value.trim().toLowerCase());
    byId("fold").textContent = this.folded.size > 0 ? "Unfold all" : "Fold all";
    this.draw();
  }

  // The time under `x` stays where it is.
  zoomBy(factor, x) {
    const { left, width, scale } = this.viewOnScreen();
    const anchor = Math.max(0, (x ?? (left + width) / 2) - left);
    const finest = (data.dated ? 80 / HOUR : 80) / (scale / this.zoom);
    const zoom = Math.max(1, Math.min(this.zoom * factor, finest, MOST_PIXELS / width));
    const scrolled = ((this.gantt.scrollLeft + anchor) * zoom) / this.zoom - anchor;
    this.zoom = zoom;
    this.draw();
    this.gantt.scrollLeft = scrolled;
    this.draw();
  }

  draw() {
    const [rows, loads] = [this.gantt.firstChild, this.loads.firstChild];
    rows.style.height = `${HEADER + ROW * this.outline.rows.length + 4}px`;
    loads.style.height = `${HEADER + LOAD * data.loads.length}px`;
    if (this.gantt.clientWidth === 0) return;
    const { left, width } = this.viewOnScreen();
    rows.style.width = this.zoom > 1 ? `${left + (width - left) * this.zoom}px` : "";
    const view = this.viewOnScreen();
    const { clientHeight, scrollTop } = this.gantt;
    const withLinks = byId("show-links").checked;
    rows.replaceChildren(drawGantt(view, clientHeight, scrollTop, this.outline, withLinks));
    loads.replaceChildren(drawLoads(view, this.loads.clientHeight, this.loads.scrollTop, data.loads));
  }

  // The rows that are listed, over the whole time, in pieces that fit a page.
  print() {
    const view = this.view(PRINT_WIDTH, 1, 0);
    const pieces = [];
    for (let first = 0; first < this.outline.rows.length; first += PRINT_ROWS) {
      const height = HEADER + ROW * Math.min(PRINT_ROWS, this.outline.rows.length - first);
      pieces.push(drawGantt(view, height, first * ROW, this.outline, byId("show-links").checked));
    }
    for (let first = 0; first < data.loads.length; first += PRINT_LOADS) {
      const some = data.loads.slice(first, first + PRINT_LOADS);
      pieces.push(drawLoads(view, HEADER + LOAD * some.length, 0, some));
    }
    byId("pages").replaceChildren(...pieces);
  }
}

if (data.bars.length > 0) {
  addLegend();
  new Schedule();
}
addEventListener("beforeprint", () => document.querySelector("details")?.setAttribute("open", ""));
if (data.progress.length > 0) byId("progress").append(drawProgress());
