// GCC's own <stdint.h> expects to find a C library's; this is the one it keeps for doing without.
#if __has_include(<stdint-gcc.h>)
#include <stdint-gcc.h>
#else
#include_next <stdint.h>
#endif
