// Finds an opcode's handler the first time it runs, and remembers it.
#include "machine/m68k/decode.h"

#include <assert.h>
#include <stddef.h>

#include "machine/m68k/part.h"

enum { BYTE_HANDLER, WORD_HANDLER, LONG_HANDLER, NO_HANDLER };

// Returns which of its row's handlers a pattern picks for an opcode.
static unsigned match_pattern(const char *pattern, unsigned opcode) {
  static const uint8_t move_sizes[] = {NO_HANDLER, BYTE_HANDLER, LONG_HANDLER, WORD_HANDLER};
  unsigned handler = 0;
  unsigned position = 16;
  for (const char *symbol = pattern; *symbol; symbol++) {
    if (*symbol == ' ') continue;
    unsigned bits = opcode >> --position;
    if (*symbol == (bits & 1 ? '0' : '1')) return NO_HANDLER;
    // The second letter of a size field has the last word, and sees both of its bits.
    if (*symbol == 's') handler = bits & 3;
    if (*symbol == 'm') handler = move_sizes[bits & 3];
  }
  return handler;
}

static CbM68kHandler match(const Encoding *encoding, unsigned opcode) {
  unsigned handler = match_pattern(encoding->pattern, opcode);
  if (handler == NO_HANDLER) return NULL;
  if (encoding->modes != NO_EA) {
    unsigned modes = encoding->modes;
    bool byte_sized = handler == BYTE_HANDLER && encoding->handlers[WORD_HANDLER];
    if (byte_sized) modes &= EA_DATA;  // an address register has no byte
    if (!(modes >> mode_of(opcode) & 1)) return NULL;
  }
  return encoding->handlers[handler];
}

static void unimplemented(CbM68k *cpu, unsigned opcode) {
  Vector vector = VECTOR_ILLEGAL;
  if (opcode >> 12 == 0xA) vector = VECTOR_LINE_A;
  if (opcode >> 12 == 0xF) vector = VECTOR_LINE_F;
  part_of(cpu)->divert(cpu, vector);
}

static CbM68kHandler find_handler(const Part *part, unsigned opcode) {
  for (const Encoding *const *family = part->families; *family; family++) {
    for (const Encoding *encoding = *family; encoding->pattern; encoding++) {
      CbM68kHandler handler = match(encoding, opcode);
      if (handler) return handler;
    }
  }
  return unimplemented;
}

static void decode_and_run(CbM68k *cpu, unsigned opcode) {
  CbM68kDecoder *decoder = &cpu->decoder;
  CbM68kHandler handler = find_handler(part_of(cpu), opcode);
  unsigned index = 0;
  while (decoder->handlers[index] && decoder->handlers[index] != handler) index++;
  assert(index < UINT8_MAX);  // so the list always ends in a NULL
  decoder->handlers[index] = handler;
  decoder->handler_of[opcode] = index;
  handler(cpu, opcode);
}

// Every opcode starts out with handler 0, so the step needs no test for a new one.
void cb_m68k_init_decoder(CbM68kDecoder *decoder) { decoder->handlers[0] = decode_and_run; }
