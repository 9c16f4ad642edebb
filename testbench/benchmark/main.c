// chipbus_benchmark [SECTION...]: measures the host's time and memory.
// See docs/internals/performance.md.
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "chipbus/cli.h"
#include "core/alloc.h"
#include "core/number.h"
#include "job.h"
#include "sections.h"

typedef struct Section {
  const char *name;
  void (*run)(unsigned rounds);
  uint32_t rounds;
} Section;

static const Section sections[] = {
    {"speed", cb_benchmark_speed, 5},
    {"start-up", cb_benchmark_start_up, 10},
    {"verdict", cb_benchmark_verdict, 2},
    {"scale", cb_benchmark_scale, 2},
};

static const Section *find_section(const char *name) {
  for (size_t i = 0; i < CB_COUNT_OF(sections); i++) {
    if (strcmp(name, sections[i].name) == 0) return &sections[i];
  }
  return NULL;
}

static int usage(void) {
  fputs(
      "usage: [ROUNDS=N] [PEER=COMMAND] [PROGRAM=FILE [MACHINE=PRESET]] chipbus_benchmark\n"
      "       [speed|start-up|verdict|scale]...\n",
      stderr);
  return CB_EXIT_ERROR;
}

static void run_section(const Section *section, uint32_t rounds) {
  if (!rounds) rounds = section->rounds;
  printf("\nThe best of %u round%s:\n\n", rounds, rounds == 1 ? "" : "s");
  section->run(rounds);
}

// Boots are cached there too, and not among the user's own.
static void enter_build_folder(void) {
  const char *program = getenv("PROGRAM");
  char path[PATH_MAX];
  if (program && !realpath(program, path)) cb_give_up("%s: %s", program, strerror(errno));
  if (program) setenv("PROGRAM", path, true);
  if (chdir(CHIPBUS_BINARY_DIR) != 0 || (mkdir(CB_WORK, 0777) != 0 && errno != EEXIST)) {
    cb_give_up("cannot work in %s: %s", CHIPBUS_BINARY_DIR, strerror(errno));
  }
  setenv("XDG_CACHE_HOME", CHIPBUS_BINARY_DIR "/" CB_CACHE, true);
}

int main(int argc, char **argv) {
  uint32_t rounds = 0;
  const char *rounds_text = getenv("ROUNDS");
  if (rounds_text && !cb_parse_count(rounds_text, &rounds)) return usage();
  for (int i = 1; i < argc; i++) {
    if (!find_section(argv[i])) return usage();
  }
  enter_build_folder();
  for (int i = 1; i < argc; i++) run_section(find_section(argv[i]), rounds);
  for (size_t i = 0; argc == 1 && i < CB_COUNT_OF(sections); i++) run_section(&sections[i], rounds);
  return CB_EXIT_PASS;
}
