// What every hardware test ROM uses: cases, expectations, a stopwatch and a few waits.
#ifndef CHIPBUS_HARDWARE_HARNESS_H
#define CHIPBUS_HARDWARE_HARNESS_H

#include <exec/types.h>
#include <hardware/adkbits.h>
#include <hardware/blit.h>
#include <hardware/cia.h>
#include <hardware/custom.h>
#include <hardware/dmabits.h>
#include <hardware/intbits.h>
#include <stdbool.h>

#include "host_port.h"
#include "test_port.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// Each ROM defines this as a list of RUN lines. Every case gets a machine fresh from power-on.
void run_cases(void);
#define RUN(call)                                        \
  do {                                                   \
    if (test_call(TEST_OFFER, (ULONG) #call, 0)) (call); \
  } while (0)

#define EXPECT_NEAR(actual, expected, tolerance) \
  expect((LONG)(actual), (LONG)(expected), tolerance, #actual, __LINE__)
#define EXPECT_EQ(actual, expected) expect((LONG)(actual), (LONG)(expected), 0, #actual, __LINE__)
#define EXPECT(condition) expect((condition) != 0, 1, 0, #condition, __LINE__)

enum {
  E_CYCLE = 5,  // slots
  PAL_LINE = 227,
  POLL = 60,  // no wait below, with the call around it, notices its event later than this
};

LONG test_call(enum TestCall call, ULONG first, ULONG second);
void expect(LONG actual, LONG expected, LONG tolerance, const char *text, int line);

static inline LONG machine(enum TestFact fact) { return test_call(TEST_MACHINE, fact, 0); }
// Slots since power-on, by the simulator's clock.
static inline LONG now(void) { return *(volatile LONG *)(HOST_PORT + TEST_SLOTS); }
static inline bool requested(UWORD interrupt) { return custom.intreqr & interrupt; }
// Keeps the compiler from moving or dropping accesses to memory that DMA uses.
static inline void barrier(void) { __asm__ volatile("" ::: "memory"); }

void wait_slots(LONG slots);
// Waits for a bit of INTREQ, clears it, and returns when it was seen.
LONG await(UWORD interrupt);
// Waits for the start of the next frame, and returns when it was seen.
LONG await_frame(void);
void await_blitter(void);
UWORD beam_line(void);

#endif
