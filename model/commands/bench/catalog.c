#include "commands/bench/catalog.h"

#include "commands/run/run.h"

#define WAIT_STATES(count) \
  { .home = CB_HOME_FAST, .argument = #count, .setting = "fast-wait" }

static const CbBench bandwidth = {
    .name = "bandwidth",
    .summary = "CPU bandwidth in each kind of RAM, by display depth and wait states",
    .program = CB_BUILTIN_PREFIX "bench_bandwidth",
    .note = "A column is where code and data are; mixed is code in fast RAM and data in chip RAM.",
    .runs = {{.home = CB_HOME_CHIP},
             {.home = CB_HOME_SLOW},
             {.home = CB_HOME_FAST},
             WAIT_STATES(0),
             WAIT_STATES(1),
             WAIT_STATES(2),
             WAIT_STATES(3),
             WAIT_STATES(4),
             WAIT_STATES(6),
             WAIT_STATES(8)},
    .tables = {{"read", "Reading", "display", "KB/s", 0, "bars", NULL},
               {"write", "Writing", "display", "KB/s", 0, "bars", NULL},
               {"copy", "Copying", "display", "KB/s", 0, "bars", NULL},
               {"stalls", "Lost while copying 2 KB", "display", "clocks", 0, "bars",
                "These are displayed lines. In the borders every mode costs as little as off."},
               {"wait_states", "Fast RAM with wait states", "waits", "KB/s", 0, "lines",
                "Each wait state adds one clock to a bus cycle of four, or a 68020's of three."}},
};

static const CbBench fetch = {
    .name = "fetch",
    .summary = "what each of AGA's fetch modes and depths leaves the CPU, and what fast RAM buys",
    .program = CB_BUILTIN_PREFIX "bench_fetch",
    .note = "A column is where code and data are, and the fetch: FMODE 0 is 1x, 1 is 2x, 3 is 4x.",
    .needs_aga = true,
    .runs = {{.home = CB_HOME_CHIP}, {.home = CB_HOME_FAST}},
    .tables = {{"left", "Speed left to a copy in chip RAM", "display", "%", 0, "bars",
                "On displayed lines. A dash is a depth that the fetch is too narrow for."},
               {"copy", "Copying", "display", "KB/s", 0, "bars", NULL},
               {"code", "A routine too long for the cache", "display", "clocks an instruction", 1,
                "bars", "It only adds registers, so its whole cost is fetching itself."}},
};

static const CbBench blitter = {
    .name = "blitter",
    .summary = "the blitter against the CPU for each channel set, with BLTPRI off and on",
    .program = CB_BUILTIN_PREFIX "bench_blitter",
    .note = "A column is where the CPU is copying during the blit, and whether BLTPRI is on.",
    .runs = {{.home = CB_HOME_CHIP},
             {.home = CB_HOME_FAST},
             {.home = CB_HOME_CHIP, .argument = "display"}},
    .tables = {{"time", "A blit of 320x200 pixels, or a line of 1,000", "channels", "clocks", 0,
                "bars", "The manual's formula leaves out refresh, which takes 4 slots in 227."},
               {"cpu_speed", "The CPU's speed meanwhile", "channels", "%", 0, "bars",
                "BLTPRI leaves the CPU only the slots that the blitter's sequence has idle."},
               {"display", "Blits under a display, with BLTPRI on", "display", "clocks a word", 1,
                "bars", "Here the columns are channel sets."}},
};

static const CbBench frame = {
    .name = "frame",
    .summary = "a game's frame: playfield, Copper, sprites, sound, blits and CPU logic",
    .program = CB_BUILTIN_PREFIX "bench_frame",
    .note = "A column is where the game's code and state are, and whether BLTPRI is on.",
    .tallies_frame = true,
    .runs = {{.home = CB_HOME_CHIP}, {.home = CB_HOME_SLOW}, {.home = CB_HOME_FAST}},
    .tables = {{"lines", "Time for one frame's work", "display", "lines", 1, "bars",
                "A frame has 313 lines in PAL and 263 in NTSC."},
               {"stalls", "Lost by the CPU", "display", "clocks", 0, "bars",
                "In fast RAM it loses them only while it waits for the blitter or sets it up."},
               {"logic_stalls", "Of those, lost in the game's logic", "display", "clocks", 0,
                "bars", "With BLTPRI, a CPU in chip RAM is held up before it reaches the logic."},
               {"bus", "The worst frame with the game in chip RAM", "owner", NULL, 1, NULL, NULL}},
};

static const CbBench allocator = {
    .name = "allocator",
    .summary = "what allocating and freeing cost, by the length of the free list",
    .program = CB_BUILTIN_PREFIX "bench_allocator",
    .note = "A column is where the list is; loaded is under six low-resolution planes.",
    .runs = {{.home = CB_HOME_CHIP}, {.home = CB_HOME_FAST}},
    .tables = {{"alloc_mem", "AllocMem, when only the last chunk fits", "chunks", "clocks", 0,
                "lines", NULL},
               {"free_mem", "FreeMem of that block", "chunks", "clocks", 0, "lines", NULL},
               {"pooled", "AllocPooled and FreePooled together", "chunks", "clocks", 0, "lines",
                "A pool with room in a puddle never walks the system's list."}},
};

static const CbBench fragmentation = {
    .name = "fragmentation",
    .summary = "fragmentation over a long workload: AllocMem, pools and MEMF_REVERSE",
    .program = CB_BUILTIN_PREFIX "bench_fragmentation",
    .note = "pools has small blocks in pools; reverse has long-lived blocks at the top of memory.",
    .runs = {{.home = CB_HOME_BEST}},
    .tables = {{"largest", "Largest free block after each level, out of 192 KB", "level", "KB", 1,
                "lines", NULL},
               {"fragmentation", "Free memory outside that block", "level", "%", 1, "lines", NULL},
               {"cost", "The allocator's calls", "strategy", NULL, 0, NULL, NULL}},
};

static const CbBench card = {
    .name = "card",
    .summary = "a card's autoconfig, protocol, memory tests and speed; --card names your own",
    .program = CB_BUILTIN_PREFIX "bench_card",
    .note = "In the speed tables a column is where code and data are; a card goes by its address.",
    .runs = {{.home = CB_HOME_FAST, .rom = CB_BUILTIN_PREFIX "card_test"},
             {.home = CB_HOME_FAST, .figure = "autoconfig.total.ram_kb"}},
    .tables =
        {{"autoconfig", "The autoconfig chain", "board", NULL, 0, NULL, NULL},
         {"ram_tests", "Memory tests", "board", "wrong reads", 0, NULL,
          "The march takes about 1,024 longs spread over the board, or all with --every-word."},
         {"exec_list", "Exec's memory list", "region", NULL, 0, NULL, NULL},
         {"read", "Reading", "display", "KB/s", 0, "bars", NULL},
         {"write", "Writing", "display", "KB/s", 0, "bars", NULL},
         {"wait_states", "Wait states", "display", "clocks a cycle", 2, "bars", NULL}},
};

static const CbBench dma = {
    .name = "dma",
    .summary = "a bus master's speed and what it costs the CPU; needs --card dma_card.sv",
    .program = CB_BUILTIN_PREFIX "bench_dma",
    .note = "A column is where the buffer is. A RAM card in the chain gives the fast one.",
    .needs_dma_card = true,
    .runs = {{.home = CB_HOME_BEST}},
    .tables = {{"rate", "Reading 2 KB from the disk", "display", "KB/s", 0, "bars",
                "From the driver's call to the end of its interrupt."},
               {"stalls", "Lost by the CPU meanwhile", "display", "clocks a word", 2, "bars",
                "The CPU has no bus while the card waits for a slot, even to reach fast RAM."}},
};

const CbBench *cb_bench(size_t index) {
  static const CbBench *const benches[CB_MAX_BENCHES] = {
      &bandwidth, &fetch, &blitter, &frame, &allocator, &fragmentation, &card, &dma};
  return index < CB_MAX_BENCHES ? benches[index] : NULL;
}
