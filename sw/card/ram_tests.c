// The classic tests of a RAM's wiring and cells.
#include "ram_tests.h"

#include <stdbool.h>

// Walks a one and then a zero. The write to the next word keeps a floating bus from passing.
uint32_t test_data_lines(const Ram *ram) {
  uint32_t errors = 0;
  for (unsigned step = 0; step < 32; step++) {
    const uint16_t pattern = step < 16 ? 1U << step : ~(1U << (step - 16));
    ram->words[0] = pattern;
    ram->words[ram->count - 1] = ~pattern;
    errors += ram->words[0] != pattern;
  }
  return errors;
}

// Gives a different value to `origin` and to each word one address line away from it.
static uint32_t test_neighbours(const Ram *ram, uint32_t origin, uint16_t first_value) {
  uint16_t value = first_value;
  ram->words[origin] = value++;
  for (uint32_t line = 1; line < ram->count; line *= 2) ram->words[origin ^ line] = value++;

  value = first_value;
  uint32_t errors = ram->words[origin] != value++;
  for (uint32_t line = 1; line < ram->count; line *= 2) {
    errors += ram->words[origin ^ line] != value++;
  }
  return errors;
}

// Two shorted lines may act as their AND or their OR, so start from all zeros and from all ones.
uint32_t test_address_lines(const Ram *ram) {
  const uint32_t errors = test_neighbours(ram, 0, 0xA500);
  return errors ? errors : test_neighbours(ram, ram->count - 1, 0x5A00);
}

uint32_t test_byte_lanes(const Ram *ram) {
  volatile uint16_t *word = ram->words;
  volatile uint8_t *bytes = (volatile uint8_t *)word;
  *word = 0x1234;
  uint32_t errors = *word != 0x1234;
  bytes[0] = 0xAB;
  errors += *word != 0xAB34;
  bytes[1] = 0xCD;
  errors += *word != 0xABCD;
  errors += bytes[0] != 0xAB;
  errors += bytes[1] != 0xCD;
  return errors;
}

// One element of the march: each cell in turn must hold `expected`, and is given its complement.
static uint32_t march(const Ram *ram, bool upwards, uint16_t expected) {
  const uint32_t cells = (ram->count - 1) / ram->march_stride + 1;
  const int32_t step = upwards ? ram->march_stride : -ram->march_stride;
  volatile uint16_t *cell = ram->words + (upwards ? 0 : (cells - 1) * ram->march_stride);
  uint32_t errors = 0;
  for (uint32_t left = cells; left; left--, cell += step) {
    if (*cell != expected) errors++;
    *cell = ~expected;
  }
  return errors;
}

// March C-: (w0) up(r0,w1) up(r1,w0) down(r0,w1) down(r1,w0) (r0), and a last write for brevity.
uint32_t test_march(const Ram *ram) {
  for (uint32_t i = 0; i < ram->count; i += ram->march_stride) ram->words[i] = 0;
  uint32_t errors = march(ram, true, 0);
  errors += march(ram, true, 0xFFFF);
  errors += march(ram, false, 0);
  errors += march(ram, false, 0xFFFF);
  return errors + march(ram, true, 0);
}
