// One run of the machine: what goes in, what can be watched, and the call that runs it.
// The model states this interface and the SystemC testbench implements it.
#ifndef CHIPBUS_SIMULATION_H
#define CHIPBUS_SIMULATION_H

#include "chipbus/bus.h"
#include "chipbus/error.h"
#include "chipbus/m68k.h"
#include "chipbus/machine.h"
#include "chipbus/memory.h"

CB_BEGIN_API

// A fault that the protocol checker saw on the expansion port.
typedef struct CbCardFault {
  const char *kind;  // a finding kind
  const char *message;
  uint32_t address;
  uint64_t clock;
  bool fatal;    // the card will never answer, so a real machine would hang
  bool allowed;  // the card file says that the card is known to do this
} CbCardFault;

// One finished cycle of a card that is the bus's master, to any address.
typedef struct CbMasterCycle {
  uint32_t address;  // even
  uint16_t data;
  uint8_t control;     // CB_FC_* and CB_CYCLE_*
  uint8_t card;        // its place in the chain, from 1
  bool after_command;  // the CPU has written to the card since its last cycle
} CbMasterCycle;

// Passive watchers, called in the order things happen. Any may be NULL.
typedef struct CbObserver {
  void *context;
  // Each chip-bus slot in use, after its transfer.
  void (*slot)(void *context, const CbSlot *slot);
  // A channel copied a location register (AUDxLCH, COP1LCH or COP2LCH) into its working pointer.
  void (*reload)(void *context, uint16_t pointer);
  // Each CPU bus cycle, after the slots it lost or used.
  void (*cycle)(void *context, const CbCycle *cycle);
  // Before each instruction.
  void (*instruction)(void *context, const CbM68k *cpu);
  void (*exception)(void *context, const CbException *exception);
  // After the last slot of each frame.
  void (*frame)(void *context, uint32_t frame);
  // A word has left the serial port, with its stop bits.
  void (*serial)(void *context, uint16_t word);
  void (*card_fault)(void *context, const CbCardFault *fault);
  // A 68020 has used a word of code from its cache that memory no longer holds.
  void (*stale_code)(void *context, const CbStaleCode *stale);
  void (*master)(void *context, const CbMasterCycle *cycle);
  // The CPU has lost these clocks in waiting for a card, or for several, to give the bus back.
  void (*bus_lent)(void *context, uint32_t clocks);
} CbObserver;

// The host port at $F00000-$F7FFFF, through which firmware reaches the console and its program.
typedef struct CbHostPort {
  void *context;
  uint16_t (*read)(void *context, uint32_t offset);
  void (*write)(void *context, uint32_t offset, uint16_t data);
} CbHostPort;

// What is under the disk head: raw words, in either direction. Without one, reads give zeros.
typedef struct CbDiskPort {
  void *context;
  uint16_t (*read)(void *context);
  void (*write)(void *context, uint16_t word);
  // Takes the pins of CIA-B port B whenever they change, and gives those of CIA-A port A: /RDY,
  // /TK0, /WPRO and /CHNG in bits 5 to 2, with the other bits set. May be NULL: no drive answers.
  uint8_t (*control)(void *context, uint8_t pins);
  // Takes the time in slots, and gives CB_DRIVE_* as they are then. It is called before each of the
  // others, and after each frame. May be NULL: words then pass only during a transfer.
  uint8_t (*sense)(void *context, uint64_t slots);
} CbDiskPort;

enum {
  CB_DRIVE_TURNING = 1 << 0,  // a selected drive turns, so the head reads without a transfer
  CB_DRIVE_INDEX = 1 << 1,
  CB_DRIVE_STATUS = 0xF << 2,  // as `control` gives them
};

// A game port's pins. A mouse has its quadrature on the four directions.
enum {
  CB_PIN_UP = 1 << 0,
  CB_PIN_DOWN = 1 << 1,
  CB_PIN_LEFT = 1 << 2,
  CB_PIN_RIGHT = 1 << 3,
  CB_PIN_BUTTON1 = 1 << 4,  // pin 6: fire, or the left button
  CB_PIN_BUTTON3 = 1 << 5,  // pin 5: the middle button
  CB_PIN_BUTTON2 = 1 << 6,  // pin 9: the right button
};

// The lines that devices pull low.
typedef struct CbInputPins {
  uint8_t ports[2];  // CB_PIN_* of the mouse port, and of the joystick port
  bool keyboard_clock, keyboard_data;
  bool serial;  // RXD
} CbInputPins;

#define CB_NEVER UINT64_MAX

// The keyboard, the game ports and the far end of the serial line. Without it, nothing is pressed.
typedef struct CbInputPort {
  void *context;
  // Brings the pins up to this slot, and gives a later one at which to call it again, or CB_NEVER.
  // It is also called after each frame, and when the keyboard handshake begins or ends.
  uint64_t (*poll)(void *context, uint64_t slots, bool handshake, CbInputPins *pins);
} CbInputPort;

// Plain memory that holds a part of the machine's state.
typedef struct CbStateSpan {
  void *bytes;
  size_t size;
} CbStateSpan;

typedef struct CbSimulation {
  // Set by the caller.
  CbMachine machine;
  CbMemory memory;
  CbObserver observer;
  CbHostPort host;
  CbDiskPort disk;
  const struct CbCards *cards;  // users' cards in place of the built-in one, or NULL
  struct CbTrace *trace;        // for the command line's waveforms; otherwise NULL
  uint32_t quantum;             // CPU clocks between SystemC synchronisations; 0 for the default

  // Set by any callback to end the run. No callback comes after it.
  bool stop;

  // Kept current by the testbench.
  CbSlot now;
  CbM68k cpu;
  uint64_t slots;         // begun so far, idle ones included
  uint64_t stall_clocks;  // lost by the CPU so far

  CbInputPort input;  // set by the caller

  // Set by the testbench: all its own state between two instructions. An observer may save these,
  // and put them back in another run of this executable. There are none if a part's state is
  // hidden, as a user's card's is.
  const CbStateSpan *state;
  size_t state_count;
  bool booting;    // kept by the caller: a waveform is not to begin yet
  bool dirty_ram;  // set by the caller: the built-in card starts with what `memory` holds for it
  // Set by the caller: `observer.cycle` need not hear of a cycle with CB_FC_PROGRAM and no stall.
  bool quiet_fetches;
} CbSimulation;

// Powers the machine on and runs it until `stop`. It fails only for a card or a waveform file that
// cannot be opened or written. A process may run any number of simulations, one at a time.
bool cb_simulate(CbSimulation *simulation, CbError *error);

CB_END_API

#endif
