// The card bench's second stage: the cards' RAM as Exec lists it, and its speed beside the
// motherboard's. The argument is how many KB of RAM the first stage found.
#include <chipbus/sim.h>
#include <exec/execbase.h>
#include <proto/exec.h>
#include <stdlib.h>

#include "boot/zorro.h"
#include "timing.h"

// From the AddMemList autodoc: expansion RAM has priority 0, and so is used before chip RAM.
enum { EXPANSION_PRIORITY = 0, EXPANSION_ATTRIBUTES = MEMF_FAST | MEMF_PUBLIC };

// The region after this one, or the first after NULL. NULL past the last.
static struct MemHeader *next_region(const struct MemHeader *region) {
  struct Node *node = region ? region->mh_Node.ln_Succ : SysBase->MemList.lh_Head;
  return node->ln_Succ ? (struct MemHeader *)node : NULL;
}

static bool is_card(const struct MemHeader *region) {
  return (ULONG)region >= ZORRO_MEMORY_SPACE && (ULONG)region < ZORRO_MEMORY_SPACE_END;
}

// "chip", "slow", or a card's address.
static Name region_name(const struct MemHeader *region) {
  if (!is_card(region)) return region->mh_Attributes & MEMF_CHIP ? (Name){"chip"} : (Name){"slow"};
  Name name = {"$000000"};
  name.text[1] = "0123456789ABCDEF"[(ULONG)region >> 20];
  name.text[2] = "0123456789ABCDEF"[(ULONG)region >> 16 & 0xF];
  return name;
}

// A region begins with its own header.
static ULONG region_kilobytes(const struct MemHeader *region) {
  return ((ULONG)region->mh_Upper - (ULONG)region) / 1024;
}

static bool check_region(const struct MemHeader *region, bool after_chip) {
  if (region->mh_Node.ln_Pri == EXPANSION_PRIORITY && !after_chip &&
      (region->mh_Attributes & EXPANSION_ATTRIBUTES) == EXPANSION_ATTRIBUTES) {
    return true;
  }
  sim_printf("the RAM at %s is not listed as public fast RAM of priority 0, before chip RAM\n",
             region_name(region).text);
  return false;
}

static bool check_list(ULONG expected_kilobytes) {
  bool passed = true, after_chip = false;
  ULONG kilobytes = 0;
  for (struct MemHeader *region = next_region(NULL); region; region = next_region(region)) {
    const Name name = region_name(region);
    sim_measure("exec_list", name.text, "size_kb", region_kilobytes(region));
    sim_measure("exec_list", name.text, "priority", region->mh_Node.ln_Pri);
    if (region->mh_Attributes & MEMF_CHIP) after_chip = true;
    if (!is_card(region)) continue;
    kilobytes += region_kilobytes(region);
    passed &= check_region(region, after_chip);
  }
  if (kilobytes == expected_kilobytes) return passed;
  sim_printf("the cards declare %luK of RAM, but Exec lists %luK\n",
             (unsigned long)expected_kilobytes, (unsigned long)kilobytes);
  return false;
}

static void time_regions(void) {
  static const UBYTE loads[] = {MODE_OFF, MODE_LORES4, MODE_LORES6, MODE_COUNT - 1};
  Display display;
  display_open(&display);
  for (unsigned i = 0; i < COUNT_OF(loads); i++) {
    const Mode *mode = &modes[loads[i]];
    display_show(&display, mode, NULL, NULL);
    for (struct MemHeader *region = next_region(NULL); region; region = next_region(region)) {
      time_region(&display, mode, region, region_name(region).text);
    }
  }
  display_close(&display);
}

int main(int argc, char **argv) {
  if (argc != 2 || !check_list(atoi(argv[1]))) return EXIT_FAILURE;
  time_regions();
  return EXIT_SUCCESS;
}
