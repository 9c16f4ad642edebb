// The parts that charts share: axes, legends, strips and rankings.

const share = (fraction) => `${100 * fraction}%`;

// An axis from 0 to at least `most`, with ticks at round numbers.
function roundAxis(title, most, label = (value) => number(value, value % 1 ? 1 : 0)) {
  const rough = Math.max(most, 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find((factor) => factor * power >= rough) * power;
  const steps = Math.max(1, Math.ceil(most / step));
  const ticks = Array.from({ length: steps + 1 }, (_, i) => [i / steps, label(i * step)]);
  return { title, ticks, end: steps * step };
}

// An axis of exactly `count` cells, with a tick in the middle of every `step`th.
function cellAxis(title, count, step, label = number) {
  const cells = Array.from({ length: Math.ceil(count / step) }, (_, i) => i * step);
  return { title, ticks: cells.map((cell) => [(cell + 0.5) / count, label(cell)]), end: count };
}

function frameAxis(frames) {
  const { ticks, end } = roundAxis("", frames);
  return cellAxis("frame", frames, Math.max(1, end / (ticks.length - 1)));
}

// Puts labelled axes around `content`. A tick is [fraction, label]; y runs up unless `y.down`.
function plot(x, y, ...content) {
  const label = (side, fraction, text) =>
    html("span", { style: `${side}:${share(fraction)}` }, text);
  const crowded = sum(x.ticks.map(([, text]) => text.length + 1)) > 40;
  return html(
    "div",
    { class: "plot" },
    html("div", { class: "y-title" }, y.title),
    html(
      "div",
      { class: "y", "aria-hidden": true },
      y.ticks.map(([at, text]) => label("top", y.down ? at : 1 - at, text)),
    ),
    html("div", { class: "area" }, content),
    html(
      "div",
      { class: crowded ? "x crowded" : "x", "aria-hidden": true },
      x.ticks.map(([at, text]) => label("left", at, text)),
    ),
    html("div", { class: "x-title" }, x.title),
  );
}

// A plot of SVG shapes, which are given in the units of the axes.
function chart(description, x, y, shapes) {
  const grid = y.ticks.map(([at]) =>
    svg("line", { class: "grid", x1: 0, x2: x.end, y1: at * y.end, y2: at * y.end }),
  );
  const flip = y.down ? {} : { transform: `translate(0 ${y.end}) scale(1 -1)` };
  return plot(
    x,
    y,
    svg(
      "svg",
      {
        viewBox: `0 0 ${x.end} ${y.end}`,
        preserveAspectRatio: "none",
        role: "img",
        "aria-label": visible(description),
      },
      svg("g", flip, grid, shapes),
    ),
  );
}

const box = (x, y, width, height, colour, tip) =>
  svg(
    "rect",
    { x, y, width, height, fill: colour, "shape-rendering": "crispEdges" },
    tip && svg("title", {}, tip),
  );

// Lines differ in their dashes as well as in colour.
const DASHES = ["none", "7 4", "2 3", "10 3 2 3"];
const seriesColour = (index) => palette.series[index % palette.series.length];
const seriesStroke = (index) => ({
  stroke: seriesColour(index),
  "stroke-dasharray": DASHES[index % DASHES.length],
});
const curve = (index, points) =>
  svg("polyline", { points: points.join(" "), ...seriesStroke(index) });

const swatch = (colour, style = "") =>
  html("span", { class: `swatch ${style}`, style: `background:${colour}` });
const lineSample = (index) =>
  svg(
    "svg",
    { class: "line-sample", "aria-hidden": true },
    svg("line", { x1: 0, x2: "100%", y1: "50%", y2: "50%", ...seriesStroke(index) }),
  );
const legend = (entries) =>
  html(
    "div",
    { class: "legend" },
    entries.map((entry) => html("span", {}, entry)),
  );

// The kinds of owner that occur, each with its share.
function shareLegend(parts) {
  const total = sum(parts.map((part) => part.value));
  return parts
    .filter((part) => part.value)
    .map(({ name, colour, value }) => [swatch(colour), `${name} ${percent(value, total)}`]);
}

// One stretch of a horizontal strip, placed by fractions of its width.
const stretch = (start, width, colour, tip) =>
  html("div", {
    title: visible(tip),
    style: `left:${share(start)};width:${share(width)};background:${colour}`,
  });

// Gives each part the `start` at which it sits on top of those before it.
function stack(parts) {
  let end = 0;
  return parts
    .filter((part) => part.value)
    .map((part) => ({ ...part, start: (end += part.value) - part.value }));
}

// A table of { name, value, colour }, in clocks, with a bar and a share of `total` for each.
function ranking(title, entries, total) {
  const most = largest(entries.map((entry) => entry.value));
  const rows = entries
    .filter((entry) => entry.value)
    .map(({ name, value, colour = seriesColour(0) }) => [
      name,
      number(value),
      percent(value, total),
      html("div", { style: `width:${share(value / most)};background:${colour}` }),
    ]);
  const element = table([title, ">clocks", ">share", ""], rows);
  element.classList.add("ranking");
  for (const cell of element.querySelectorAll("tr > :last-child")) cell.classList.add("meter");
  return element;
}
