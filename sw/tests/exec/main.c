// Checks exec.library, graphics.library and the SDK's runtime from a program's side. The argument
// names a group, and the return code counts its failures.
#include <stdlib.h>

#include "groups.h"

#define RUN_IF_CHOSEN(name)          \
  if (strcmp(argv[1], #name) == 0) { \
    test_##name();                   \
    return check_failures;           \
  }

int main(int argc, char **argv) {
  if (argc != 2) return EXIT_FAILURE;
  GROUPS(RUN_IF_CHOSEN)
  return EXIT_FAILURE;
}
