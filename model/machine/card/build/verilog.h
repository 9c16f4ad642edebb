// Just enough of Verilog's syntax to find modules, and to rewrite the one construct that synthesis
// tools take and Verilator 5.006 does not.
#ifndef CHIPBUS_CARD_BUILD_VERILOG_H
#define CHIPBUS_CARD_BUILD_VERILOG_H

#include <stdio.h>

#include "machine/card/card_file.h"

CB_BEGIN_API

typedef enum CbTokenKind { CB_TOKEN_NAME, CB_TOKEN_NUMBER, CB_TOKEN_OTHER } CbTokenKind;

typedef struct CbToken {
  CbTokenKind kind;
  const char *text;
  int length;
} CbToken;

// Comments, attributes and `line directives lie between tokens. An empty token ends the list.
typedef CB_ARRAY(CbToken) CbTokens;

CbTokens cb_verilog_tokens(const char *text);
bool cb_token_is(const CbToken *token, const char *text);

// Adds the names of the modules that `text` defines, and of those that it seems to instantiate.
void cb_verilog_modules(const char *text, CbStrings *defined, CbStrings *used);

// Copies preprocessed text, line for line. A register that is ever given Z becomes two, in which Z
// is 0 and 1, and a wire that floats where they differ. That is the value, the enable and the
// three-state buffer that synthesis would make.
void cb_verilog_split_floating_registers(const char *text, FILE *out);

CB_END_API

#endif
