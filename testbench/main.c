// The chipbus program.
#include "chipbus/cli.h"

int main(int argc, char **argv) { return cb_cli_main(argc, argv); }
