// SVG elements and the time axis. Users' text only ever goes into text nodes.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const HEADER = 24;
const HOUR = 3600;
const DAY = 24 * HOUR;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

function add(parent, tag, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  parent?.append(element);
  return element;
}

function canvas(width, height) {
  return add(null, "svg", { width, height, viewBox: `0 0 ${width} ${height}` });
}

function addPath(parent, kind, d) {
  return add(parent, "path", { class: kind, d });
}

function box(left, right, top, height) {
  return `M${left} ${top}H${Math.max(right, left + 1)}v${height}H${left}z`;
}

// A view shows the times from `from` on, at `scale` pixels each, to the right of `left`.
function viewOf(width, left, from, scale) {
  const x = (time) => Math.max(-50, Math.min(width + 50, left + (time - from) * scale));
  return { width, left, from, to: from + (width - left) / scale, scale, x };
}

function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= least);
}

function multiples(step, from, to, offset = 0) {
  const first = Math.ceil((from - offset) / step) * step + offset;
  const count = Math.max(0, Math.floor((to - first) / step + 1e-9) + 1);
  return Array.from({ length: count }, (_, k) => first + k * step);
}

function monthTicks(view, least) {
  const step = [1, 2, 3, 6].find((n) => n * 30 * DAY >= least) ?? 12 * roundStep(Math.max(1, least / 365 / DAY));
  const monthOf = (time) => {
    const date = new Date(time * 1000);
    return date.getUTCFullYear() * 12 + date.getUTCMonth();
  };
  return multiples(step, monthOf(view.from), monthOf(view.to)).map((month) => {
    const year = Math.floor(month / 12);
    return [Date.UTC(year, month % 12) / 1000, step < 12 ? `${MONTHS[month % 12]} ${year}` : year];
  });
}

// Pairs of a time and its label.
function ticksOf(view) {
  const least = 78 / view.scale;
  if (!data.dated) {
    return multiples(roundStep(Math.max(1, least)), view.from, view.to).map((time) => [time, time]);
  }
  const step = [HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY, 2 * DAY, 7 * DAY, 14 * DAY].find((s) => s >= least);
  if (!step) return monthTicks(view, least);
  // A week begins on Monday, and 1970 began on a Thursday.
  return multiples(step, view.from, view.to, 4 * DAY).map((time) => {
    const date = new Date(time * 1000);
    const day = `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
    return [time, time % DAY === 0 ? day : `${date.getUTCHours()}:00`];
  });
}

function addStretches(svg, kind, view, stretches, top, height) {
  const seen = stretches.filter(([from, to]) => to > view.from && from < view.to);
  addPath(svg, kind, seen.map(([from, to]) => box(view.x(from), view.x(to), top, height)).join(""));
}

function addBackground(svg, view, height) {
  if (view.scale * DAY >= 2) addStretches(svg, "off", view, data.off, 0, height);
  addPath(svg, "grid", ticksOf(view).map(([time]) => `M${view.x(time)} 0V${height}`).join(""));
}

// Covers what has been drawn under the names and under the axis.
function addMargins(svg, view, height, addNames) {
  addPath(svg, "paper", box(0, view.left, 0, height));
  addNames(add(svg, "svg", { width: view.left - 6, height }));
  addPath(svg, "paper", box(0, view.width, 0, HEADER));
  addPath(svg, "grid", `M0 ${HEADER - 0.5}H${view.width}M${view.left - 0.5} 0V${height}`);
  for (const [time, label] of ticksOf(view)) {
    if (time < view.from || view.x(time) + 7 * String(label).length > view.width) continue;
    addPath(svg, "grid", `M${view.x(time)} 6V${HEADER}`);
    add(svg, "text", { class: "faint", x: view.x(time) + 4, y: 16 }, label);
  }
}
