// The Copper's instructions and its danger bit (manual, chapter 2, and appendix C for ECS).
#include <stddef.h>

#include "harness.h"

#define REGISTER(name) offsetof(struct Custom, name)
#define MOVE(name, value) REGISTER(name), (value)
#define RAISE(interrupt) MOVE(intreq, INTF_SETCLR | (interrupt))
#define WAIT(line) ((line) << 8 | 1), 0xFFFE
#define SKIP(line) ((line) << 8 | 1), 0xFFFF
#define WAIT_FOR_BLITTER 0x0001, 0x0000
#define END 0xFFFF, 0xFFFE

enum { COPCON_CDANG = 2 };

// Starts a list at the top of a frame. It is on the stack, and so in chip RAM.
static void start(const UWORD *list) {
  barrier();
  custom.cop1lc = (ULONG)list;
  await_frame();
  custom.copjmp1 = 0;
  custom.dmacon = DMAF_SETCLR | DMAF_MASTER | DMAF_COPPER | DMAF_BLITTER;
}

// Whether the Copper goes on after a MOVE to this register. One that is forbidden halts it.
static bool may_write(UWORD offset) {
  const UWORD list[] = {offset, 0, RAISE(INTF_COPER), END};
  custom.intreq = INTF_COPER;
  start(list);
  wait_slots(PAL_LINE);
  custom.dmacon = DMAF_COPPER;
  return requested(INTF_COPER);
}

static void without_cdang_it_writes_from_80_up(void) {
  EXPECT(!may_write(REGISTER(serper)));
  EXPECT(!may_write(REGISTER(bltcon0)));
  EXPECT(!may_write(REGISTER(dsksync)));
  EXPECT(may_write(REGISTER(cop1lc)));
}

static void with_cdang_it_writes_from_40_up_or_on_ecs_anywhere(void) {
  custom.copcon = COPCON_CDANG;
  EXPECT_EQ(may_write(REGISTER(dskpt)), machine(TEST_IS_ECS));
  EXPECT_EQ(may_write(REGISTER(strlong)), machine(TEST_IS_ECS));
  EXPECT(may_write(REGISTER(bltcon0)));
  EXPECT(may_write(REGISTER(dsksync)));
}

static void a_forbidden_move_is_not_made_and_the_next_frame_starts_afresh(void) {
  const UWORD list[] = {RAISE(INTF_COPER), MOVE(bltsize, 1 << HSIZEBITS | 1), END};
  start(list);
  const LONG first = await(INTF_COPER);
  EXPECT_NEAR(await(INTF_COPER) - first, 313 * PAL_LINE, PAL_LINE);
  wait_slots(PAL_LINE);
  EXPECT(!requested(INTF_BLIT));

  custom.copcon = COPCON_CDANG;
  await(INTF_COPER);
  wait_slots(PAL_LINE);
  EXPECT(requested(INTF_BLIT));
}

static void wait_holds_until_its_line(void) {
  const UWORD list[] = {WAIT(200), RAISE(INTF_COPER), END};
  start(list);
  await(INTF_COPER);
  EXPECT_EQ(beam_line(), 200);
}

static void skip_passes_over_one_instruction_once_its_line_has_come(void) {
  const UWORD list[] = {SKIP(50),        RAISE(INTF_SOFTINT), WAIT(60), SKIP(50),
                        RAISE(INTF_RBF), RAISE(INTF_COPER),   END};
  start(list);
  await(INTF_COPER);
  EXPECT_EQ(custom.intreqr & (INTF_SOFTINT | INTF_RBF), INTF_SOFTINT);
}

static void copjmp2_goes_to_the_second_list(void) {
  const UWORD second[] = {RAISE(INTF_COPER), END};
  const UWORD first[] = {MOVE(copjmp2, 0), RAISE(INTF_SOFTINT), END};
  custom.cop2lc = (ULONG)second;
  start(first);
  await(INTF_COPER);
  EXPECT(!requested(INTF_SOFTINT));
}

// A blit with no channel takes two slots a word.
static void a_wait_without_bfd_holds_for_the_blitter(void) {
  enum { ROWS = 100, ROW_WORDS = 32 };
  const UWORD list[] = {MOVE(bltsize, ROWS << HSIZEBITS | ROW_WORDS), WAIT_FOR_BLITTER,
                        RAISE(INTF_COPER), END};
  custom.copcon = COPCON_CDANG;
  start(list);
  const LONG started = now();
  EXPECT_NEAR(await(INTF_COPER) - started, 2 * ROWS * ROW_WORDS, ROWS * ROW_WORDS / 2);
  EXPECT(requested(INTF_BLIT));
}

void run_cases(void) {
  RUN(without_cdang_it_writes_from_80_up());
  RUN(with_cdang_it_writes_from_40_up_or_on_ecs_anywhere());
  RUN(a_forbidden_move_is_not_made_and_the_next_frame_starts_afresh());
  RUN(wait_holds_until_its_line());
  RUN(skip_passes_over_one_instruction_once_its_line_has_come());
  RUN(copjmp2_goes_to_the_second_list());
  RUN(a_wait_without_bfd_holds_for_the_blitter());
}
