// Starts and stops audio, disk and blitter DMA.
#include <hardware/adkbits.h>
#include <hardware/blit.h>
#include <hardware/custom.h>
#include <hardware/dmabits.h>
#include <hardware/intbits.h>
#include <proto/graphics.h>

#include "demo.h"

enum {
  MAX_VOLUME = 64,
  DSKLEN_START = 0x8000,
  DSKLEN_IDLE = 0x4000,
  COOKIE_CUT = ABC | ABNC | NABC | NANBC,  // B where A is set, and C elsewhere
  WHOLE_WORD = 0xFFFF,
};

// One sawtooth, played as a chord.
void audio_start(const Buffers *buffers) {
  static const UWORD periods[VOICES] = {428, 339, 285, 214};
  for (int i = 0; i < SAMPLE_BYTES; i++) buffers->sample[i] = (BYTE)(i * (256 / SAMPLE_BYTES));
  for (int i = 0; i < VOICES; i++) {
    custom.aud[i].ac_ptr = (UWORD *)buffers->sample;
    custom.aud[i].ac_len = SAMPLE_BYTES / sizeof(UWORD);
    custom.aud[i].ac_per = periods[i];
    custom.aud[i].ac_vol = MAX_VOLUME;
  }
  custom.dmacon = DMAF_SETCLR | DMAF_AUDIO;
}

void audio_stop(void) { custom.dmacon = DMAF_AUDIO; }

// Reads whatever passes under the head. Paula wants the length twice, as a guard against accidents.
void disk_start(const Buffers *buffers) {
  custom.adkcon = ADKF_SETCLR | ADKF_FAST;
  custom.dskpt = buffers->disk;
  custom.dmacon = DMAF_SETCLR | DMAF_DISK;
  custom.dsklen = DSKLEN_START | DISK_WORDS;
  custom.dsklen = DSKLEN_START | DISK_WORDS;
}

void disk_stop(void) {
  custom.dsklen = DSKLEN_IDLE;
  custom.dmacon = DMAF_DISK;
  custom.intreq = INTF_DSKBLK;
}

// Cuts the bob into the first plane through its mask, which takes all four channels.
void blitter_draw_bob(const Buffers *buffers) {
  WaitBlit();
  custom.bltcon0 = SRCA | SRCB | SRCC | DEST | COOKIE_CUT;
  custom.bltcon1 = 0;
  custom.bltafwm = WHOLE_WORD;
  custom.bltalwm = WHOLE_WORD;
  custom.bltapt = buffers->bob_mask;
  custom.bltbpt = buffers->bob;
  custom.bltcpt = buffers->bitplanes;
  custom.bltdpt = buffers->bitplanes;
  custom.bltamod = 0;
  custom.bltbmod = 0;
  custom.bltcmod = ROW_BYTES - BOB_WORDS * sizeof(UWORD);
  custom.bltdmod = ROW_BYTES - BOB_WORDS * sizeof(UWORD);
  custom.bltsize = BOB_HEIGHT << HSIZEBITS | BOB_WORDS;
}
