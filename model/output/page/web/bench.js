// The page for benches: a section of charts for each.

function benchSection(name, bench, figures) {
  const series = [...new Set(Object.values(bench.tables).flatMap((about) => about.columns))];
  const tables = Object.entries(bench.tables).map(([key, about]) =>
    figureTable(about, figures[key], series),
  );
  return section(
    name,
    name,
    html("p", {}, bench.summary[0].toUpperCase(), bench.summary.slice(1), "."),
    bench.note && note(bench.note),
    bench.failures.map((failure) => [
      html("p", {}, badge("bad", "fail"), " ", failure.reason),
      printed(failure.output),
      findingCards(failure),
    ]),
    bench.allowed?.length > 0 && [
      html("p", {}, "Allowed by a card file:"),
      findingCards({ findings: bench.allowed }),
    ],
    wideColumns(tables),
  );
}

function benchPage(benches) {
  const names = Object.keys(benches.benches);
  return {
    title: names.length > 1 ? "benches" : `bench ${names[0]}`,
    subtitle: benches.machine.description,
    sections: [
      gatesSection(benches),
      ...names.map((name) => benchSection(name, benches.benches[name], benches.figures[name])),
      benches.frame_map &&
        section("map", `${benches.frame_map.bench}, slot by slot`, frameMap(benches.frame_map)),
    ],
  };
}
