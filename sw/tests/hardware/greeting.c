// Sends a line through the serial port at 115,200 baud, for the terminal to show.
#include <hardware/custom.h>

enum { PERIOD_115200 = 30, STOP_BIT = 0x100, SERDATR_TBE = 0x2000 };

int main(void) {
  custom.serper = PERIOD_115200;
  for (const char *text = "Hello from Paula\n"; *text; text++) {
    while (!(custom.serdatr & SERDATR_TBE)) continue;
    custom.serdat = STOP_BIT | *text;
  }
  return 0;
}
