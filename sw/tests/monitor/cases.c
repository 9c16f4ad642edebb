// `cases NAME` runs one case.
#include "cases.h"

int main(int argc, char **argv) {
  static const Case *const tables[] = {cpu_cases, dma_cases, exec_cases};
  for (size_t i = 0; argc == 2 && i < sizeof tables / sizeof *tables; i++) {
    for (const Case *entry = tables[i]; entry->name; entry++) {
      if (strcmp(entry->name, argv[1]) != 0) continue;
      entry->run();
      return EXIT_SUCCESS;
    }
  }
  return EXIT_FAILURE;
}
