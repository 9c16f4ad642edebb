// A card's logic, Verilated into a module and seen at its own pins. Modules are compiled against
// this file.
#ifndef CHIPBUS_CARD_CHIP_H
#define CHIPBUS_CARD_CHIP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CB_MAX_PIN_BITS = 32 };

// A port of the top module. An inout has all three pointers.
typedef struct CbChipPin {
  const char *name;
  unsigned bits, low_bit;
  uint32_t *in;            // NULL for an output
  const uint32_t *out;     // NULL for an input
  const uint32_t *enable;  // the bits of `out` that are not Z
} CbChipPin;

// A wire or register, for a waveform.
typedef struct CbChipSignal {
  const char *name;  // with dots between its scopes
  unsigned bits;
  int low_bit;
  const void *value;  // little-endian, in (bits + 7) / 8 bytes
} CbChipSignal;

typedef struct CbChip CbChip;
struct CbChip {
  const char *name;
  const char *card_path, *card_text;  // the card file that it was built from, or empty
  const CbChipPin *pins;
  size_t pin_count;
  const CbChipSignal *signals;
  size_t signal_count;
  // Lets the logic see its inputs. Returns NULL, or why it has stopped itself.
  const char *(*evaluate)(CbChip *chip, uint64_t picoseconds);
  void (*destroy)(CbChip *chip);
};

// A module's one export. Its number changes whenever this file does, so that a module from another
// release is refused.
typedef CbChip *CbChipMaker(size_t plusarg_count, const char *const *plusargs);
#define CB_CHIP_MAKER chipbus_create_card_2

#endif
