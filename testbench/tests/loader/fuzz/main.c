// Hands each input to the target that CHIPBUS_FUZZ names. Targets write files in the current
// folder.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "targets.h"

void fuzz_write(const char *path, const uint8_t *bytes, size_t size) {
  FILE *file = fopen(path, "wb");
  if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const struct {
    const char *name;
    void (*fuzz)(CbReader input);
  } targets[] = {{"programs", fuzz_programs}, {"disks", fuzz_disks},     {"systems", fuzz_systems},
                 {"states", fuzz_states},     {"scripts", fuzz_scripts}, {"cards", fuzz_cards},
                 {"68020", fuzz_68020},       {"picture", fuzz_picture}};
  static size_t chosen;
  static const char *name;
  if (!name) {
    name = getenv("CHIPBUS_FUZZ");
    while (name && chosen < CB_COUNT_OF(targets) && strcmp(name, targets[chosen].name) != 0)
      chosen++;
    assert(name && chosen < CB_COUNT_OF(targets));
  }
  targets[chosen].fuzz((CbReader){.bytes = data, .size = size});
  return 0;
}
