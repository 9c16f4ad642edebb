// NewList(), which amiga.lib provides elsewhere.
#include <exec/lists.h>
