// The wires on a card's board, and the parts that hang on them. No part takes any time.
#ifndef CHIPBUS_CARD_CIRCUIT_NETLIST_H
#define CHIPBUS_CARD_CIRCUIT_NETLIST_H

#include "core/array.h"
#include "machine/card/chip.h"

enum { CB_MAX_PARTS = 32, CB_PICOSECONDS_PER_NS = 1000 };

typedef struct CbDriver {
  uint32_t low, driven;
} CbDriver;

// Up to 32 wires. They are pulled up, and low wins a fight.
typedef struct CbNet {
  char *name;
  uint32_t levels;
  uint32_t driven;
  uint32_t drivable;                     // the wires that some part has an output on
  uint32_t fought;                       // the wires that the card's parts drive both ways
  uint32_t low_inside_twice, low_twice;  // those that two parts, or any two drivers, pull low
  CbDriver outside;  // what the rest of the machine does to a net of the connector
  CbDriver inside;   // what all the parts do
  CB_ARRAY(CbDriver) drivers;
  struct {
    uint32_t wires, part;
  } readers[CB_MAX_PARTS];
  size_t reader_count;
} CbNet;

typedef struct CbWire {
  CbNet *net;
  uint8_t bit;
  bool inverted;
} CbWire;

// The wires that an expression names, from its lowest bit up.
typedef struct CbWires {
  unsigned count;
  unsigned low_bit;  // the number that its first wire goes by
  CbWire items[CB_MAX_PIN_BITS];
} CbWires;

// Wires that are neighbours in one net.
typedef struct CbWireRun {
  CbNet *net;
  uint32_t mask, invert;  // from bit 0
  uint8_t net_shift, shift;
  uint16_t driver;
} CbWireRun;

// One pin or bus of a part.
typedef struct CbContact {
  unsigned bits, run_count;
  uint32_t value, enable;  // as last driven
  CbWireRun runs[CB_MAX_PIN_BITS];
} CbContact;

typedef struct CbNetlist CbNetlist;
typedef struct CbPart CbPart;

// The first member of each kind of part.
struct CbPart {
  CbNetlist *netlist;
  char *name;  // for messages
  uint32_t bit;
  // A part that is `calm` is updated only once an instant is over, so it misses pulses of no width.
  bool calm;
  // Called when an input has changed. All parts see the old outputs of the others.
  void (*update)(CbPart *part);
  void (*inspect)(CbPart *part);  // about once a millisecond; may be NULL
  void (*destroy)(CbPart *part);  // may be NULL
};

typedef void CbFaultHandler(void *context, const char *kind, const char *what);

struct CbNetlist {
  uint64_t now;    // in picoseconds
  bool resetting;  // the parts' rules are not enforced
  bool was_reset, stopped;
  CbFaultHandler *on_fault;
  void *context;

  CB_ARRAY(CbNet *) nets;
  CB_ARRAY(CbNet *) touched;
  CbPart *parts[CB_MAX_PARTS];
  size_t part_count;
  uint32_t due, calm;  // sets of parts
};

// Takes the name.
CbNet *cb_net_create(CbNetlist *netlist, char *name);
// Returns `size` zeroed bytes that begin with the part, or NULL if there are too many. Takes
// `name`.
void *cb_part_create(CbNetlist *netlist, size_t size, char *name, void (*update)(CbPart *part),
                     bool calm);
void cb_netlist_free(CbNetlist *netlist);

enum { CB_READS = 1, CB_DRIVES = 2, CB_SAMPLES = 0 };  // one that only samples causes no update
void cb_connect(CbPart *part, CbContact *contact, const CbWires *wires, unsigned role);

static inline uint32_t cb_sense(const CbContact *contact) {
  uint32_t value = 0;
  for (const CbWireRun *run = contact->runs; run < contact->runs + contact->run_count; run++) {
    value |= ((run->net->levels >> run->net_shift ^ run->invert) & run->mask) << run->shift;
  }
  return value;
}

// What the wires would be if this contact let go of them.
uint32_t cb_sense_others(const CbContact *contact);
// The bits that nothing drives.
uint32_t cb_floating(const CbContact *contact);
void cb_change_drive(CbPart *part, CbContact *contact, uint32_t value, uint32_t enable);

static inline void cb_drive(CbPart *part, CbContact *contact, uint32_t value, uint32_t enable) {
  if (enable == contact->enable && (value & enable) == contact->value) return;
  cb_change_drive(part, contact, value & enable, enable);
}

void cb_drive_from_outside(CbNetlist *netlist, CbNet *net, CbDriver driver);
// Updates parts until nothing changes; the calm ones too if the instant is `over`.
void cb_settle(CbNetlist *netlist, bool over);

// The format completes a sentence that begins with the part.
void cb_part_fault(CbPart *part, const char *kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void cb_netlist_stop(CbNetlist *netlist, const char *why);

#endif
