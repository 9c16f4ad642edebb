// The chipbus program for the hostile suite. It can first commit the fault that CHIPBUS_PLANT
// names, to show that the suite would notice one.
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "chipbus/cli.h"

// The bad accesses happen inside the model, so only a sanitized model catches them.
static void commit(const char *fault) {
  static const uint32_t too_small_for_a_machine = 0;
  if (strcmp(fault, "overflow") == 0) cb_machine_region((const void *)&too_small_for_a_machine, 0);
  if (strcmp(fault, "undefined") == 0) cb_owner_name(CB_OWNER_COUNT);
  if (strcmp(fault, "hang") == 0) pause();
}

int main(int argc, char **argv) {
  const char *fault = getenv("CHIPBUS_PLANT");
  if (fault) commit(fault);
  return cb_cli_main(argc, argv);
}
