// Checks for test programs on the 68000. Each failure prints its place and text; return
// `check_failures` from main().
#ifndef SW_TESTS_CHECK_H
#define SW_TESTS_CHECK_H

#include <chipbus/sim.h>
#include <string.h>

__attribute__((weak)) int check_failures;  // one for the whole program

static inline void check_that(int holds, const char *file, int line, const char *text) {
  if (!holds) sim_printf("%s:%d: not true: %s\n", file, line, text);
  check_failures += !holds;
}

#define CHECK(condition) check_that(!!(condition), __FILE_NAME__, __LINE__, #condition)
#define CHECK_TEXT(text, wanted) CHECK(strcmp(text, wanted) == 0)

#endif
