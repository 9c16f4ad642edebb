// The CIAs' place on the bus, their ports and their serial registers (manual, appendices E and F).
#include "harness.h"

enum {
  ROM_BASE = 0xF80000,
  BOTH_PRB = 0xBFC100,  // A12 and A13 are both low
  BOTH_DDRB = 0xBFC300,
  LOWEST_CIAA_DDRB = 0xA02301,
  PRINTER_BUSY = 1 << 0,  // CIA-B's PA0, which is wired to its SP
  PRINTER_POUT = 1 << 1,  // and PA1, to its CNT
};

static void reset_leaves_all_but_the_timers_zero(struct CIA *cia) {
  EXPECT_EQ(cia->ciaddrb, 0);
  EXPECT_EQ(cia->ciacra, 0);
  EXPECT_EQ(cia->ciacrb, 0);
  EXPECT_EQ(cia->ciaicr, 0);
  EXPECT_EQ(cia->ciasdr, 0);
  EXPECT_EQ(cia->ciatahi & cia->ciatalo & cia->ciatbhi & cia->ciatblo, 0xFF);
  EXPECT_EQ(cia->unusedreg, 0xFF);
}

static void outputs_read_back_and_inputs_are_pulled_up(struct CIA *cia) {
  cia->ciaprb = 0x5A;
  EXPECT_EQ(cia->ciaprb, 0xFF);
  cia->ciaddrb = 0x0F;
  EXPECT_EQ(cia->ciaddrb, 0x0F);
  EXPECT_EQ(cia->ciaprb, 0xFA);

  cia->ciapra = 0x42;
  cia->ciaddra = 0xC3;
  EXPECT_EQ(cia->ciaddra, 0xC3);
  EXPECT_EQ(cia->ciapra, 0x7E);
}

static void no_button_is_pressed(void) {
  enum { RIGHT_BUTTON = 1 << 10 };
  EXPECT(ciaa.ciapra & CIAF_GAMEPORT0);
  EXPECT(ciaa.ciapra & CIAF_GAMEPORT1);
  EXPECT(custom.potinp & RIGHT_BUTTON);
  EXPECT_EQ(custom.joy1dat, 0);
}

// The suite's drive port returns SEL0 to SEL3 on CHNG, WPRO, TK0 and RDY.
static void the_drives_hear_cia_b_and_answer_on_cia_a(void) {
  enum { STATUS = CIAF_DSKCHANGE | CIAF_DSKPROT | CIAF_DSKTRACK0 | CIAF_DSKRDY };
  ciab.ciaprb = CIAF_DSKSEL0 | CIAF_DSKSEL2;
  EXPECT_EQ(ciaa.ciapra & STATUS, STATUS);
  ciab.ciaddrb = 0xFF;
  EXPECT_EQ(ciaa.ciapra & STATUS, CIAF_DSKCHANGE | CIAF_DSKTRACK0);
}

static void a12_and_a13_alone_select_the_chips(void) {
  *(volatile UWORD *)BOTH_DDRB = 0xFFFF;
  *(volatile UWORD *)BOTH_PRB = 0xB0A0;
  EXPECT_EQ(ciaa.ciaprb, 0xA0);
  EXPECT_EQ(ciab.ciaprb, 0xB0);
  EXPECT_EQ(*(volatile UWORD *)BOTH_PRB, 0xB0A0);

  *(volatile UBYTE *)LOWEST_CIAA_DDRB = 0x12;
  EXPECT_EQ(ciaa.ciaddrb, 0x12);
  EXPECT_EQ(ciab.ciaddrb, 0xFF);
}

// The stack is under the overlay, so nothing may be called while it is on.
static void the_overlay_bit_puts_the_rom_at_zero(void) {
  volatile ULONG *const reset_vector = (ULONG *)4;
  *reset_vector = 0x12345678;
  ciaa.ciapra = CIAF_OVERLAY;
  const ULONG overlaid = *reset_vector;
  ciaa.ciapra = 0;
  EXPECT_EQ(overlaid, *(ULONG *)(ROM_BASE + 4));
  EXPECT_EQ(*reset_vector, 0x12345678);
}

static void start_sending(struct CIA *cia, UBYTE latch) {
  cia->ciatalo = latch;
  cia->ciatahi = 0;
  cia->ciacra = CIACRAF_SPMODE | CIACRAF_START;
}

// Reads a byte from CIA-B's SP as a receiver would, at the rising edges of CNT.
static UBYTE receive(void) {
  UBYTE byte = 0;
  for (int bit = 0; bit < 8; bit++) {
    while (ciab.ciapra & PRINTER_POUT) continue;
    while (!(ciab.ciapra & PRINTER_POUT)) continue;
    byte = byte << 1 | (ciab.ciapra & PRINTER_BUSY);
  }
  return byte;
}

static void the_serial_register_sends_the_high_bit_first(void) {
  start_sending(&ciab, 200);
  ciab.ciasdr = 0xB1;
  EXPECT_EQ(receive(), 0xB1);
  EXPECT_EQ(ciab.ciasdr, 0xB1);
  EXPECT_EQ(ciab.ciaicr, CIAICRF_SP | CIAICRF_TA);
}

static LONG await_serial_flag(struct CIA *cia) {
  while (!(cia->ciaicr & CIAICRF_SP)) continue;
  return now();
}

static void a_bit_takes_two_underflows_and_bytes_follow_without_a_gap(struct CIA *cia) {
  enum { LATCH = 49 };
  start_sending(cia, LATCH);
  cia->ciasdr = 1;
  wait_slots(2 * (LATCH + 1) * E_CYCLE);
  cia->ciasdr = 2;
  const LONG first = await_serial_flag(cia);
  EXPECT_NEAR(await_serial_flag(cia) - first, 8 * 2 * (LATCH + 1) * E_CYCLE, POLL);
}

static void nothing_is_sent_in_input_mode(void) {
  start_sending(&ciaa, 1);
  ciaa.ciacra = CIACRAF_START;
  ciaa.ciasdr = 0x55;
  wait_slots(100 * E_CYCLE);
  EXPECT_EQ(ciaa.ciaicr, CIAICRF_TA);
}

static void timer_b_can_count_the_edges_of_cnt(void) {
  ciab.ciacrb = CIACRBF_INMODE0 | CIACRBF_START;
  start_sending(&ciab, 3);
  ciab.ciasdr = 0;
  wait_slots(100 * E_CYCLE);
  EXPECT_EQ(ciab.ciatblo, 0xFF - 8);
}

// For the suite, which times these accesses on the bus. Each shift is two clocks longer than the
// last, so they meet the E clock in every phase.
static void accesses_meet_every_phase_of_e(void) {
  for (int shift = 0; shift < 2 * E_CYCLE; shift++) {
    ULONG scratch = 0;
    __asm__ volatile("tst.b %1\n lsl.l %2,%0\n move.b %0,%1"
                     : "+d"(scratch), "+m"(ciab.ciaprb)
                     : "d"(shift));
  }
  EXPECT_EQ(ciab.ciaprb, 0xFF);
}

void run_cases(void) {
  RUN(reset_leaves_all_but_the_timers_zero(&ciaa));
  RUN(reset_leaves_all_but_the_timers_zero(&ciab));
  RUN(outputs_read_back_and_inputs_are_pulled_up(&ciaa));
  RUN(outputs_read_back_and_inputs_are_pulled_up(&ciab));
  RUN(no_button_is_pressed());
  RUN(the_drives_hear_cia_b_and_answer_on_cia_a());
  RUN(a12_and_a13_alone_select_the_chips());
  RUN(the_overlay_bit_puts_the_rom_at_zero());
  RUN(the_serial_register_sends_the_high_bit_first());
  RUN(a_bit_takes_two_underflows_and_bytes_follow_without_a_gap(&ciaa));
  RUN(a_bit_takes_two_underflows_and_bytes_follow_without_a_gap(&ciab));
  RUN(nothing_is_sent_in_input_mode());
  RUN(timer_b_can_count_the_edges_of_cnt());
  RUN(accesses_meet_every_phase_of_e());
}
