// Where entry.S goes when a program or a boot block returns.
#include "dos.h"

// The program may have overwritten Exec, so this relies on nothing in RAM.
void shell_finish(LONG return_code) {
  host_call1(HOST_PROGRAM_RETURN, return_code);
  end_run(return_code);
}

// Ends the run unless the boot block returned success and somewhere to go on.
void shell_check_boot(LONG failure, APTR next) {
  if (failure || !next) host_call1(HOST_BOOT_FAILED, failure);
}
