#include "machine/host/drive.h"

#include "chipbus/simulation.h"
#include "machine/program/adf.h"

// The drive's lines on the CIAs' ports. All are active low.
enum {
  STEP = 1 << 0,  // CIA-B port B
  INWARDS = 1 << 1,
  UPPER_SIDE = 1 << 2,
  SELECT = 1 << 3,
  MOTOR = 1 << 7,
  CHANGED = 1 << 2,  // CIA-A port A
  PROTECTED = 1 << 3,
  TRACK_ZERO = 1 << 4,
  READY = 1 << 5,
};

void cb_drive_insert(CbDrive *drive, uint32_t turn_words, bool high_density) {
  drive->turn_words = turn_words;
  drive->high_density = high_density;
  drive->disk_seen = false;
  drive->ready_at = drive->now + CB_DRIVE_SPIN_UP_SLOTS;
}

void cb_drive_eject(CbDrive *drive) { cb_drive_insert(drive, 0, false); }

static bool turns(const CbDrive *drive) { return drive->motor_on && drive->turn_words; }

static size_t word_under_head(const CbDrive *drive) {
  return drive->turned / CB_DRIVE_WORD_SLOTS % drive->turn_words;
}

// With the motor off, RDY spells the drive's type, a bit each time it is selected. Only a
// high-density disk makes an internal drive say anything: $AAAAAAAA.
static bool is_ready(const CbDrive *drive) {
  if (drive->motor_on) return drive->turn_words && drive->now >= drive->ready_at;
  return drive->high_density && drive->id_bits % 2 == 0;
}

static uint8_t status_pins(const CbDrive *drive) {
  if (!(drive->active & SELECT)) return UINT8_MAX;
  return ~((drive->disk_seen ? 0 : CHANGED) | (drive->turn_words ? 0 : PROTECTED) |
           (drive->cylinder ? 0 : TRACK_ZERO) | (is_ready(drive) ? READY : 0));
}

uint8_t cb_drive_sense(CbDrive *drive, uint64_t now) {
  if (turns(drive) && now > drive->now) drive->turned += now - drive->now;
  drive->now = now;
  uint8_t lines = status_pins(drive) & CB_DRIVE_STATUS;
  if (!(drive->active & SELECT) || !turns(drive)) return lines;
  bool at_index = word_under_head(drive) < CB_DRIVE_INDEX_WORDS;
  return lines | CB_DRIVE_TURNING | (at_index ? CB_DRIVE_INDEX : 0);
}

// Steps that come faster than the head can move are made in turn.
static void step(CbDrive *drive, bool inwards) {
  drive->disk_seen = drive->turn_words != 0;
  if (drive->cylinder == (inwards ? CB_DISK_MAX_CYLINDERS - 1 : 0)) return;
  drive->cylinder += inwards ? 1 : -1;
  if (drive->arrives_at < drive->now) drive->arrives_at = drive->now;
  drive->arrives_at += CB_DRIVE_STEP_SLOTS;
}

static void set_motor(CbDrive *drive, bool on) {
  if (on && !drive->motor_on) drive->ready_at = drive->now + CB_DRIVE_SPIN_UP_SLOTS;
  drive->id_bits = drive->motor_on ? 0 : drive->id_bits + 1;
  drive->motor_on = on;
}

// The drive takes the motor line as it is selected, and steps as a pulse ends.
uint8_t cb_drive_control(CbDrive *drive, uint8_t pins) {
  uint8_t before = drive->active;
  drive->active = ~pins;
  if (~before & drive->active & SELECT) set_motor(drive, (before | drive->active) & MOTOR);
  if ((before & SELECT) && (before & ~drive->active & STEP)) step(drive, before & INWARDS);
  return status_pins(drive);
}

// A transfer with the motor off turns the disk by a word at a time, so that a program which only
// wants disk DMA on the bus need not run the drive.
bool cb_drive_next_word(CbDrive *drive, unsigned *track, size_t *word) {
  if (!drive->turn_words || drive->now < drive->arrives_at) return false;
  *track = drive->cylinder * CB_DISK_HEADS + !!(drive->active & UPPER_SIDE);
  *word = word_under_head(drive);
  if (!drive->motor_on) drive->turned += CB_DRIVE_WORD_SLOTS;
  return true;
}
