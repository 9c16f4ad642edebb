// A table of figures by row and column, under the chart that its description asks for.

const BAR_GROUP = 0.8; // of the width that a row has

function barChart(about, rows, y) {
  const width = BAR_GROUP / about.columns.length;
  const bars = rows.map(([name, figures], row) =>
    about.columns.map(
      (column, index) =>
        column in figures &&
        box(
          row + (1 - BAR_GROUP) / 2 + index * width,
          0,
          width,
          figures[column],
          seriesColour(index),
          `${name}, ${column}: ${figures[column]} ${about.unit}`,
        ),
    ),
  );
  return [
    chart(
      about.title,
      cellAxis(about.rows, rows.length, 1, (row) => rows[row][0]),
      y,
      bars,
    ),
    legend(about.columns.map((column, index) => [swatch(seriesColour(index)), column])),
  ];
}

// Each row's name is a number, which places it along the axis.
function lineChart(about, rows, y) {
  const x = roundAxis(about.rows, largest(rows.map(([name]) => Number(name))));
  const curves = about.columns.map((column, index) =>
    curve(
      index,
      rows
        .filter(([, figures]) => column in figures)
        .map(([name, figures]) => [name, figures[column]]),
    ),
  );
  return [
    chart(about.title, x, y, curves),
    legend(about.columns.map((column, index) => [lineSample(index), column])),
  ];
}

const CHARTS = { bars: barChart, lines: lineChart };

// `about` is as in a bench's report. A program's own measurements have only `title`.
function figureTable(about, figures) {
  const rows = Object.entries(figures);
  const names = about.columns ?? [...new Set(rows.flatMap(([, row]) => Object.keys(row)))];
  const decimals = (name) => (rows.some(([, row]) => row[name] % 1) ? (about.decimals ?? 2) : 0);
  const grid = table(
    [about.rows ?? "", ...names.map((name) => `>${name}`)],
    rows.map(([name, row]) => [
      name,
      ...names.map((column) =>
        Object.hasOwn(row, column) ? number(row[column], decimals(column)) : "-",
      ),
    ]),
  );
  const most = largest(rows.flatMap(([, row]) => Object.values(row)));
  const drawing = CHARTS[about.chart]?.(about, rows, roundAxis(about.unit, most));
  return [
    heading(about.title, !drawing && about.unit && ` (${about.unit})`),
    drawing ?? grid,
    about.note && note(about.note),
    drawing && folded("Figures", grid),
  ];
}
