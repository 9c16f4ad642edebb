// A card's RTL as one preprocessed text, ready for Verilator.
#ifndef CHIPBUS_CARD_BUILD_DESIGN_H
#define CHIPBUS_CARD_BUILD_DESIGN_H

#include "machine/card/card_file.h"

typedef struct CbDesign {
  char *text;
  char *top;
  CbStrings files;  // all that were read
} CbDesign;

// Modules that the sources lack are looked for in the include folders, beside the sources, and then
// in `library`, whatever their files are called. A module called `name`, which may be NULL, is the
// usual top. Free `design` either way.
bool cb_design_gather(const CbCardFile *file, const char *name, const char *library,
                      CbDesign *design, CbError *error);
void cb_design_free(CbDesign *design);

#endif
