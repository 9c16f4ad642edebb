// How each family of instructions describes its opcodes to the decoder.
#ifndef CHIPBUS_M68K_DECODE_H
#define CHIPBUS_M68K_DECODE_H

#include "machine/m68k/fields.h"

// Sets of addressing modes, by the manual's names.
enum {
  NO_EA = 0,  // bits 0-5 are not an effective address
  EA_ANY = (1 << (IMMEDIATE + 1)) - 1,
  EA_DATA = EA_ANY & ~(1 << ADDRESS_REGISTER),
  EA_ALTERABLE = (1 << PC_DISPLACED) - 1,
  EA_DATA_ALTERABLE = EA_DATA & EA_ALTERABLE,
  EA_MEMORY_ALTERABLE = EA_DATA_ALTERABLE & ~(1 << DATA_REGISTER),
  EA_CONTROL =
      EA_DATA & ~(1 << DATA_REGISTER | 1 << POSTINCREMENT | 1 << PREDECREMENT | 1 << IMMEDIATE),
};

// Each file of instructions ends in a table of these, and an empty row. The first that fits wins.
typedef struct Encoding {
  // Sixteen bits, highest first: 0, 1, or a dot for either. "ss" is the usual size field and "mm"
  // is MOVE's. Spaces are ignored.
  const char *pattern;
  unsigned modes;
  CbM68kHandler handlers[3];  // for byte, word and long, or only one if there is no size field
} Encoding;

// Defines NAME_byte, NAME_word and NAME_long. Each makes the call with `size` as a constant.
#define DEFINE_SIZED(name, call)          \
  DEFINE_HANDLER(name##_byte, BYTE, call) \
  DEFINE_HANDLER(name##_word, WORD, call) \
  DEFINE_HANDLER(name##_long, LONG, call)
#define DEFINE_HANDLER(name, its_size, call)       \
  static void name(CbM68k *cpu, unsigned opcode) { \
    const Size size = its_size;                    \
    call;                                          \
  }
#define SIZED(name) \
  { name##_byte, name##_word, name##_long }

// Prepares a decoder that is all zeros.
void cb_m68k_init_decoder(CbM68kDecoder *decoder);

#endif
