// chipbus_benchmark [SECTION...]: measures the host's time and memory.
// See docs/internals/performance.md.
#include <stdlib.h>
#include <string.h>

#include "chipbus/cli.h"
#include "core/alloc.h"
#include "core/number.h"
#include "sections.h"

typedef struct Section {
  const char *name;
  void (*run)(unsigned rounds);
  uint32_t rounds;
} Section;

static const Section sections[] = {
    {"speed", cb_benchmark_speed, 5},
    {"start-up", cb_benchmark_start_up, 10},
    {"scale", cb_benchmark_scale, 2},
};

static const Section *find_section(const char *name) {
  for (size_t i = 0; i < CB_COUNT_OF(sections); i++) {
    if (strcmp(name, sections[i].name) == 0) return &sections[i];
  }
  return NULL;
}

static int usage(void) {
  fputs("usage: [ROUNDS=N] [PEER=COMMAND] chipbus_benchmark [speed|start-up|scale]...\n", stderr);
  return CB_EXIT_ERROR;
}

static void run_section(const Section *section, uint32_t rounds) {
  if (!rounds) rounds = section->rounds;
  printf("\nThe best of %u round%s:\n\n", rounds, rounds == 1 ? "" : "s");
  section->run(rounds);
}

int main(int argc, char **argv) {
  uint32_t rounds = 0;
  const char *rounds_text = getenv("ROUNDS");
  if (rounds_text && !cb_parse_count(rounds_text, &rounds)) return usage();
  for (int i = 1; i < argc; i++) {
    if (!find_section(argv[i])) return usage();
  }
  for (int i = 1; i < argc; i++) run_section(find_section(argv[i]), rounds);
  for (size_t i = 0; argc == 1 && i < CB_COUNT_OF(sections); i++) run_section(&sections[i], rounds);
  return CB_EXIT_PASS;
}
