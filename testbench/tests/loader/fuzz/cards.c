// A card file is read and wired around a chip whose outputs are noise, and its circuit is run.
#include <string.h>

#include "machine/card/circuit/circuit.h"
#include "targets.h"

enum { STEPS = 200, STEP_PICOSECONDS = 35000, PINS = 7 };

static uint32_t noise, inputs[PINS], outputs[PINS], enables[PINS];

static uint32_t next_noise(void) {
  noise = noise * 1664525 + 1013904223;
  return noise >> 16 | noise << 16;
}

static const CbChipPin pins[PINS] = {
    {"CLK", 1, 0, &inputs[0], NULL, NULL},
    {"ADDR", 23, 1, &inputs[1], NULL, NULL},
    {"DBUS", 4, 12, &inputs[2], &outputs[2], &enables[2]},
    {"MA", 9, 0, NULL, &outputs[3], &enables[3]},
    {"CMD", 6, 0, NULL, &outputs[4], &enables[4]},
    {"WIDE", 32, 0, &inputs[5], &outputs[5], &enables[5]},
    {"SLAVEn", 1, 0, NULL, &outputs[6], &enables[6]},
};

static const char *evaluate(CbChip *chip, uint64_t picoseconds) {
  (void)chip, (void)picoseconds;
  return NULL;
}

static void ignore_fault(void *context, const char *kind, const char *what) {
  (void)context;
  assert(*kind && *what);
}

static void run(CbCircuit *circuit) {
  cb_circuit_watch(circuit, ignore_fault, NULL);
  uint64_t time = 0;
  for (int step = 0; step < STEPS; step++) {
    for (int i = 0; i < PINS; i++) {
      enables[i] = UINT32_MAX >> (CB_MAX_PIN_BITS - pins[i].bits) >> step % 7 / 6;
      outputs[i] = next_noise() & enables[i];
    }
    const CbPortLevels low = {step ? next_noise() & ~CB_LINE_RESET_N : CB_LINE_RESET_N,
                              next_noise() & CB_ADDRESS_LINES, next_noise() & CB_DATA_LINES};
    time += STEP_PICOSECONDS;
    if (time > cb_circuit_next_tick(circuit)) time = cb_circuit_next_tick(circuit);
    cb_circuit_step(circuit, time, &(CbPortDrive){low, low}, true, &(CbPortDrive){0});
  }
}

void fuzz_cards(CbReader input) {
  // So that it names no file outside the current folder.
  if (memchr(input.bytes, '/', input.size)) return;
  fuzz_write("card", input.bytes, input.size);
  noise = input.size;
  memset(inputs, 0, sizeof inputs);
  CbChip chip = {.name = "noise", .pins = pins, .pin_count = PINS, .evaluate = evaluate};
  CbCardFile file = {0};
  CbStrings loose = {0};
  CbError error = {""};
  CbCircuit *circuit = cb_card_file_read(&file, "card", &error)
                           ? cb_circuit_create(&file, &chip, &loose, &error)
                           : NULL;
  assert(circuit || strncmp(error.message, "card:", strlen("card:")) == 0);
  for (int i = 0; circuit && i < PINS; i++) {
    CB_APPEND(loose, cb_circuit_describe_pin(circuit, &pins[i]));
  }
  if (circuit) run(circuit);
  cb_circuit_destroy(circuit);
  cb_strings_free(&loose);
  cb_card_file_free(&file);
}
