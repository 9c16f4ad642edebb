// A table of figures by row and column, under the chart that its description asks for.

const BAR_GROUP = 0.8; // of the width that a row has

function barChart(about, rows, y, series) {
  const width = BAR_GROUP / about.columns.length;
  const colour = (column) => seriesColour(series.indexOf(column));
  const bars = about.columns.map((column, index) =>
    rows.map(([name, { [column]: figure = 0 }], row) => {
      const left = row + (1 - BAR_GROUP) / 2 + index * width;
      const tip = `${name}, ${column}: ${figure} ${about.unit}`;
      return box(left, 0, width, figure, colour(column), tip);
    }),
  );
  const x = cellAxis(about.rows, rows.length, 1, (row) => rows[row][0]);
  const keys = about.columns.map((column) => [swatch(colour(column)), column]);
  return [chart(about.title, x, y, bars), legend(keys)];
}

// Each row's name is a number, which places it along the axis.
function lineChart(about, rows, y, series) {
  const curves = about.columns.map((column) => {
    const points = rows.filter(([, row]) => column in row).map(([at, row]) => [at, row[column]]);
    return curve(series.indexOf(column), points);
  });
  const x = roundAxis(about.rows, largest(rows.map(([name]) => Number(name))));
  const keys = about.columns.map((column) => [lineSample(series.indexOf(column)), column]);
  return [chart(about.title, x, y, curves), legend(keys)];
}

const CHARTS = { bars: barChart, lines: lineChart };

// `about` is as in a bench's report. A program's own measurements have only `title`.
// `series` lists the columns of all the charts nearby, so that each keeps one colour.
function figureTable(about, figures, series) {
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
  const drawing = CHARTS[about.chart]?.(about, rows, roundAxis(about.unit, most), series);
  return [
    heading(about.title, !drawing && about.unit && ` (${about.unit})`),
    drawing ?? grid,
    about.note && note(about.note),
    drawing && folded("Figures", grid),
  ];
}
