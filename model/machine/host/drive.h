// The mechanism of drive 0: its motor, its head and its status lines (Hardware Reference Manual,
// chapter 8). It knows nothing of what is on the disk. Times are in slots.
#ifndef CHIPBUS_HOST_DRIVE_H
#define CHIPBUS_HOST_DRIVE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "chipbus/api.h"

CB_BEGIN_API

enum {
  CB_DRIVE_WORD_SLOTS = 16 * 7,  // cells of 2 us
  CB_DRIVE_SLOTS_PER_MS = 3547,
  CB_DRIVE_STEP_SLOTS = 3 * CB_DRIVE_SLOTS_PER_MS,
  CB_DRIVE_SPIN_UP_SLOTS = 400 * CB_DRIVE_SLOTS_PER_MS,  // the manual allows 500 ms
  CB_DRIVE_INDEX_WORDS = 64,                             // 2 ms
};

// Plain data, so a copy of it is the drive's whole state. All zeros is an empty drive at rest.
typedef struct CbDrive {
  uint64_t now;
  uint64_t turned;      // how far the disk has turned, in slots
  uint64_t ready_at;    // when the motor is up to speed
  uint64_t arrives_at;  // when the head has made the steps asked of it
  uint32_t turn_words;  // in one turn of the disk; 0 with no disk
  uint8_t cylinder;
  uint8_t active;   // the control lines that are low
  uint8_t id_bits;  // asked for since the motor stopped
  bool motor_on;
  bool high_density;
  bool disk_seen;  // the disk has been in since the last step, so CHNG is not asserted
} CbDrive;

void cb_drive_insert(CbDrive *drive, uint32_t turn_words, bool high_density);
void cb_drive_eject(CbDrive *drive);

// Moves time on, and gives the CB_DRIVE_* lines of chipbus/simulation.h.
uint8_t cb_drive_sense(CbDrive *drive, uint64_t now);
// Takes the pins of CIA-B's port B, and gives those of CIA-A's port A.
uint8_t cb_drive_control(CbDrive *drive, uint8_t pins);
// Finds the word under the head, for a read or a write. False if there is none: the drive is empty,
// or the head is between cylinders.
bool cb_drive_next_word(CbDrive *drive, unsigned *track, size_t *word);

CB_END_API

#endif
