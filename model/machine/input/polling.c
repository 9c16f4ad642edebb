#include "machine/input/polling.h"

#include "core/alloc.h"

#define BUTTON(action, name) \
  { action, name, "end it with --watch N --quit, or press that with --input FRAME:" action }

// The likeliest first. The bits are those of the byte that holds them.
static const struct {
  uint32_t address;
  uint8_t bits;
  CbButton button;
} buttons[] = {
    {CB_CIAA_PRA, 1 << 6, BUTTON("lmb", "the left mouse button")},
    {CB_POTGOR, 1 << 2, BUTTON("rmb", "the right mouse button")},
    {CB_CIAA_PRA, 1 << 7, BUTTON("fire", "the joystick's fire button")},
    {CB_POTGOR, 1 << 0, BUTTON("mmb", "the middle mouse button")},
    {CB_POTGOR, 1 << 6, BUTTON("fire2", "the joystick's second button")},
    {CB_CIAA_SDR, UINT8_MAX, BUTTON("esc", "the keyboard")},
};

static void note_read(CbPolling *polling, const CbCycle *cycle, uint64_t slots) {
  struct CbPoll *oldest = polling->polls;
  for (struct CbPoll *poll = polling->polls; poll < polling->polls + CB_MAX_POLLS; poll++) {
    if (poll->pc == cycle->pc && poll->address == cycle->address) {
      poll->before_last = poll->last;
      poll->last = slots;
      polling->latest = poll - polling->polls;
      return;
    }
    if (poll->last < oldest->last) oldest = poll;
  }
  *oldest = (struct CbPoll){cycle->pc, cycle->address, slots, 0};
  polling->latest = oldest - polling->polls;
}

// A read that is written straight back is for changing a bit, such as the power light's.
void cb_polling_note(CbPolling *polling, const CbCycle *cycle, uint64_t slots) {
  enum { STRAIGHT_BACK = 32 };  // slots
  struct CbPoll *latest = &polling->polls[polling->latest];
  if (!(cycle->control & CB_CYCLE_WRITE)) {
    note_read(polling, cycle, slots);
  } else if (latest->address == cycle->address && slots - latest->last < STRAIGHT_BACK) {
    *latest = (struct CbPoll){0};
  }
}

// Each register holds several things, so look at which bit the code goes for, at the read or just
// after it. Code that does it in no usual way may test any.
static uint8_t bits_tested(const CbMemory *memory, uint32_t pc) {
  enum { WORDS_SEARCHED = 8, RTS = 0x4E75 };
  unsigned quick = 0;
  for (uint32_t at = pc; at < pc + 2 * WORDS_SEARCHED; at += 2) {
    const uint16_t word = cb_peek16(memory, at), next = cb_peek16(memory, at + 2);
    const bool is_btst = (word & 0xFFC0) == 0x0800 && next < 16;
    const bool is_and = (word & 0xFFB8) == 0x0200 || (word & 0xF1BF) == 0xC03C;
    const bool is_sign_branch = (word & 0xFE00) == 0x6A00;
    const bool is_right_shift = (word & 0xF198) == 0xE008;
    if (word == RTS) break;
    if (is_btst) return 1 << next % 8;
    if (is_and) return next | next >> 8;
    if (is_sign_branch) return 1 << 7;
    if (is_right_shift) return 1 << (word & 0x20 ? quick : word >> 9) % 8;
    if ((word & 0xF100) == 0x7000) quick = word;  // MOVEQ
  }
  return UINT8_MAX;
}

const CbButton *cb_polling_find(const CbPolling *polling, const CbSimulation *simulation) {
  const uint64_t second = cb_machine_bus_hz(&simulation->machine) / CB_CLOCKS_PER_SLOT;
  for (size_t i = 0; i < CB_COUNT_OF(buttons); i++) {
    for (const struct CbPoll *poll = polling->polls; poll < polling->polls + CB_MAX_POLLS; poll++) {
      bool repeats = poll->before_last && simulation->slots - poll->before_last < second;
      if (repeats && poll->address == buttons[i].address &&
          (bits_tested(&simulation->memory, poll->pc) & buttons[i].bits)) {
        return &buttons[i].button;
      }
    }
  }
  return NULL;
}
