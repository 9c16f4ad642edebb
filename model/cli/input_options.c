#include "cli/input_options.h"

#include "commands/run/run.h"

static bool add_input(void *field, const char *value, CbError *error) {
  return cb_script_add(field, value, error);
}

const CbOption cb_input_options[] = {
    {"quit", NULL,
     "when the frames are up, try the mouse buttons, Esc and\n"
     "fire, and judge the program's clean-up",
     cb_option_flag, offsetof(CbRunOptions, quit)},
    {"input", "FRAME:ACTION",
     "press buttons and keys: 40:lmb,50-90:right,99:esc;\n"
     "it may be repeated, or name a file",
     add_input, offsetof(CbRunOptions, input)},
    {0},
};
