// Lines, frames and interlace (manual, chapters 3 and 7, and appendix C for ECS).
#include "harness.h"

enum {
  VPOSR_LOF = 0x8000,
  VPOSR_ID = 0x7F00,
  BPLCON0_LACE = 0x0004,
  BEAMCON0_PAL = 0x0020,
};

static LONG frame_start;

// Follows the beam to the end of this frame, and checks its lines and its length.
static void expect_frame(bool ntsc, bool long_frame) {
  const int lines = (ntsc ? 262 : 312) + long_frame;
  EXPECT_EQ((custom.vposr & VPOSR_LOF) != 0, long_frame);
  while (beam_line() != lines - 1) continue;

  const LONG start = frame_start;
  frame_start = await(INTF_VERTB);
  // NTSC lines are 227 and 228 slots in turn.
  EXPECT_NEAR(frame_start - start, lines * PAL_LINE + (ntsc ? lines / 2 : 0), POLL);
}

static void frames_are_long_without_interlace(void) {
  const bool ntsc = machine(TEST_IS_NTSC);
  frame_start = await_frame();
  expect_frame(ntsc, true);
  expect_frame(ntsc, true);
}

static void interlace_alternates_short_and_long_frames(void) {
  const bool ntsc = machine(TEST_IS_NTSC);
  frame_start = await_frame();
  custom.bplcon0 = BPLCON0_LACE;
  expect_frame(ntsc, true);
  expect_frame(ntsc, false);
  expect_frame(ntsc, true);
  expect_frame(ntsc, false);
}

static void vposw_chooses_the_frame_that_repeats(void) {
  const bool ntsc = machine(TEST_IS_NTSC);
  frame_start = await_frame();
  custom.vposw = 0;
  expect_frame(ntsc, false);
  expect_frame(ntsc, false);
}

static void vposr_names_the_agnus(void) {
  const UWORD id = (machine(TEST_IS_ECS) ? 0x2000 : 0) | (machine(TEST_IS_NTSC) ? 0x1000 : 0);
  EXPECT_EQ(custom.vposr & VPOSR_ID, id);
}

static void only_ecs_changes_standard_with_beamcon0(void) {
  const bool ntsc = machine(TEST_IS_NTSC);
  const bool ecs = machine(TEST_IS_ECS);
  frame_start = await_frame();
  custom.beamcon0 = ntsc ? BEAMCON0_PAL : 0;
  expect_frame(ecs ? !ntsc : ntsc, true);
}

void run_cases(void) {
  RUN(frames_are_long_without_interlace());
  RUN(interlace_alternates_short_and_long_frames());
  RUN(vposw_chooses_the_frame_that_repeats());
  RUN(vposr_names_the_agnus());
  RUN(only_ecs_changes_standard_with_beamcon0());
}
