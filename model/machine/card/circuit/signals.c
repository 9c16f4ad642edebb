#include "machine/card/circuit/signals.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "machine/card/port.h"

enum { MAX_NAME = 40 };

// Names are in lower case, without underscores. A signal is at the level that it has on the bus,
// marked active low or not, so a mark on one that is `never_low` means some other signal.
static const struct {
  const char *names;
  CbPortSignal signal;
  bool never_low;
} signals[] = {
    {" a addr address adr addrbus ab ah al ahigh alow addrh addrl addrhi addrlo ",
     {CB_NET_ADDRESS, CB_ADDRESS_LINES},
     true},
    {" d data dbus databus db dh dl ", {CB_NET_DATA, CB_DATA_LINES}, true},
    {" fc ", {CB_NET_LINES, CB_LINE_FC}, true},
    {" 7m clk clock c7m e7m clk7 clk7m 7mhz clk7mhz clkcpu ", {CB_NET_LINES, CB_LINE_7M}, true},
    {" 14m c14m clk14 clk14m ", {CB_NET_LINES, CB_LINE_14M}, true},
    {" cdac ", {CB_NET_LINES, CB_LINE_CDAC}, true},
    {" c1 cck ", {CB_NET_LINES, CB_LINE_C1_N}, false},
    {" c3 cckq ", {CB_NET_LINES, CB_LINE_C3_N}, false},
    {" e eclk eclock ", {CB_NET_LINES, CB_LINE_E}, true},
    {" reset rst res busrst iorst ", {CB_NET_LINES, CB_LINE_RESET_N}, false},
    {" as ccs ", {CB_NET_LINES, CB_LINE_AS_N}, false},
    {" uds ", {CB_NET_LINES, CB_LINE_UDS_N}, false},
    {" lds ", {CB_NET_LINES, CB_LINE_LDS_N}, false},
    {" rw rnw read ", {CB_NET_LINES, CB_LINE_READ}, false},
    {" doe ", {CB_NET_LINES, CB_LINE_DOE}, true},
    {" dtack ", {CB_NET_LINES, CB_LINE_DTACK_N}, false},
    {" ovr ovr1 ovr2 ovrn1 ovrn2 ", {CB_NET_LINES, CB_LINE_OVR_N}, false},
    {" xrdy ", {CB_NET_LINES, CB_LINE_XRDY}, true},
    {" berr ", {CB_NET_LINES, CB_LINE_BERR_N}, false},
    {" int2 ", {CB_NET_LINES, CB_LINE_INT2_N}, false},
    {" int6 ", {CB_NET_LINES, CB_LINE_INT6_N}, false},
    {" slave ", {CB_NET_LINES, CB_LINE_SLAVE_N}, false},
    {" cfgin configin ", {CB_NET_LINES, CB_LINE_CFGIN_N}, false},
    {" cfgout configout ", {CB_NET_LINES, CB_LINE_CFGOUT_N}, false},
    {" br ", {CB_NET_LINES, CB_LINE_BR_N}, false},
    {" bg ", {CB_NET_LINES, CB_LINE_BG_N}, false},
    {" bgack ", {CB_NET_LINES, CB_LINE_BGACK_N}, false},
    {" own ", {CB_NET_LINES, CB_LINE_OWN_N}, false},
    {" halt hlt vpa vma ", {CB_NET_LINES, CB_LINE_SPARE_N}, false},
};

// A bus's name with a number is one of its wires.
static CbPortSignal look_up(const char *name, int length, bool marked) {
  char word[MAX_NAME + sizeof "  "], stem[sizeof word];
  int letters = length;
  while (letters > 0 && isdigit((unsigned char)name[letters - 1])) letters--;
  snprintf(word, sizeof word, " %.*s ", length, name);
  snprintf(stem, sizeof stem, " %.*s ", letters, name);
  const unsigned long number = strtoul(name + letters, NULL, 10);
  for (size_t i = 0; i < CB_COUNT_OF(signals); i++) {
    CbPortSignal signal = signals[i].signal;
    if (marked && signals[i].never_low) continue;
    if (strstr(signals[i].names, word)) return signal;
    if (__builtin_popcount(signal.wires) > 1 && strstr(signals[i].names, stem) && number < 32) {
      signal.wires &= UINT32_C(1) << number;
      return signal;
    }
  }
  return (CbPortSignal){0};
}

static bool cut_suffix(char *name, const char *suffix) {
  const size_t length = strlen(name), cut = strlen(suffix);
  if (length <= cut || strcmp(name + length - cut, suffix) != 0) return false;
  name[length - cut] = '\0';
  return true;
}

static CbPortSignal look_up_marks(const char *name, bool marked) {
  const int length = (int)strlen(name);
  CbPortSignal signal = look_up(name, length, marked);
  if (!signal.wires && name[0] == 'n') signal = look_up(name + 1, length - 1, true);
  if (!signal.wires && length && name[length - 1] == 'n') signal = look_up(name, length - 1, true);
  return signal;
}

CbPortSignal cb_port_signal(const char *spelling) {
  static const char *const prefixes[] = {"", "z2", "zorro", "z", "cpu", "m68k", "bus", "amiga"};
  char name[MAX_NAME + 1] = "";
  if (strlen(spelling) > MAX_NAME) return (CbPortSignal){0};
  for (size_t i = 0; spelling[i]; i++) name[i] = (char)tolower((unsigned char)spelling[i]);

  bool marked = name[0] == '_' || name[0] == '/' || cut_suffix(name, "_ni") ||
                cut_suffix(name, "_no") || cut_suffix(name, "_nio");
  if (!cut_suffix(name, "_i") && !cut_suffix(name, "_o")) cut_suffix(name, "_io");
  marked |= cut_suffix(name, "_");
  const bool barred = strlen(name) > 3 && (cut_suffix(name, "_l") || cut_suffix(name, "_b"));
  char *end = name;
  for (const char *c = name; *c; c++) {
    if (isalnum((unsigned char)*c)) *end++ = *c;
  }
  *end = '\0';

  for (size_t i = 0; i < CB_COUNT_OF(prefixes); i++) {
    const size_t skipped = strlen(prefixes[i]);
    if (strncmp(name, prefixes[i], skipped) != 0) continue;
    const CbPortSignal signal = look_up_marks(name + skipped, marked || barred);
    if (signal.wires) return signal;
  }
  return (CbPortSignal){0};
}

const char *cb_line_name(unsigned bit) {
  static const char *const names[] = {"FC",     "FC",      "FC",    "7M",     "14M",      "CDAC",
                                      "C1n",    "C3n",     "E",     "RESETn", "ASn",      "UDSn",
                                      "LDSn",   "RW",      "DOE",   "DTACKn", "OVRn",     "XRDY",
                                      "BERRn",  "INT2n",   "INT6n", "BGACKn", "OWNn",     "SLAVEn",
                                      "CFGINn", "CFGOUTn", "BRn",   "BGn",    "a pull-up"};
  return names[bit];
}
