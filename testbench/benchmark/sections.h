// The parts of the benchmark.
// Each prints Markdown tables, as docs/internals/performance.md has them.
#ifndef CHIPBUS_BENCHMARK_SECTIONS_H
#define CHIPBUS_BENCHMARK_SECTIONS_H

void cb_benchmark_speed(unsigned rounds);
void cb_benchmark_start_up(unsigned rounds);
void cb_benchmark_verdict(unsigned rounds);
void cb_benchmark_scale(unsigned rounds);

#endif
