// A whole card, seen at its connector: its logic, its oscillators and its stock parts, wired as its
// pins' names and its card file say.
#ifndef CHIPBUS_CARD_CIRCUIT_CIRCUIT_H
#define CHIPBUS_CARD_CIRCUIT_CIRCUIT_H

#include "machine/card/card_file.h"
#include "machine/card/chip.h"
#include "machine/card/port.h"

CB_BEGIN_API

typedef struct CbCircuit CbCircuit;

// The chip must outlive the circuit. Outputs that lead nowhere are added to `loose`.
CbCircuit *cb_circuit_create(const CbCardFile *file, CbChip *chip, CbStrings *loose,
                             CbError *error);
void cb_circuit_destroy(CbCircuit *circuit);

// `what` completes a sentence about the card. After card-stopped, the card does nothing more.
void cb_circuit_watch(CbCircuit *circuit,
                      void (*on_fault)(void *context, const char *kind, const char *what),
                      void *context);
// The CB_LINE_ bits that it listens to, and that it has an output on.
uint32_t cb_circuit_input_lines(const CbCircuit *circuit);
uint32_t cb_circuit_output_lines(const CbCircuit *circuit);

// What a pin of the chip is wired to, for the caller to free.
char *cb_circuit_describe_pin(CbCircuit *circuit, const CbChipPin *pin);

// Times are in picoseconds, and never go back. This is UINT64_MAX for a card with no oscillator.
uint64_t cb_circuit_next_tick(const CbCircuit *circuit);
// Moves on to `time`, which is no later than the next tick, with the rest of the machine doing this
// to the connector. An instant may take several calls, and `over` lets the memories act on it.
void cb_circuit_step(CbCircuit *circuit, uint64_t time, const CbPortDrive *outside, bool over,
                     CbPortDrive *own);

CB_END_API

#endif
