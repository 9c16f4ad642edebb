// Which findings programs get: every fault on every kind of block, the cases at the edge of each
// rule, and programs that come as hunk files, boot blocks and bare ROMs.
#include <gtest/gtest.h>

#include "tests/monitor/programs.h"
#include "tests/support/command.h"
#include "tests/support/hunk_writer.h"

namespace chipbus {
namespace {

class Source : public testing::TestWithParam<std::string> {
 protected:
  // The allocator's own alerts follow some faults, and are not the subject here.
  static void expect(const char *fault, const std::string &kinds, const char *machine = "a500") {
    const auto report =
        run_built("tests/monitor/monitor_matrix", {"--machine", machine}, {GetParam(), fault});
    std::string found = kinds_in(report);
    if (found.rfind("alert ", 0) == 0) found.erase(0, std::string("alert ").size());
    EXPECT_EQ(found, kinds) << fault << "\n" << report;
    EXPECT_EQ(report.integer("program.return_code"), 0) << fault;
  }
  static bool is(const char *source) { return GetParam() == source; }
};

TEST_P(Source, GetsEveryDmaFinding) {
  expect("none", "");
  // A caller that names the address or the region has chosen chip RAM.
  const bool chooses = is("AllocAbs") || is("Allocate");
  expect("any-memory", chooses ? "" : "dma-chip-by-luck");
  expect("any-memory", chooses ? "" : "dma-outside-chip", "a500-fast");
  expect("dma-freed", "dma-freed");
  expect("dma-read-overrun", "dma-overrun?");
  expect("dma-write-overrun", "dma-overrun");
}

TEST_P(Source, GetsEveryHeapFinding) {
  expect("use-after-free", "use-after-free");
  expect("double-free", "double-free");
  expect("leak", "leak?");
  // Past a block of a private heap lies the program's own memory.
  expect("heap-overrun", is("private") ? "" : "heap-overrun");
  // FreeVec takes no size, and the rest of a block from Allocate could still be given back.
  const std::string rest = is("Allocate") ? " leak?" : "";
  expect("short-size", is("AllocVec") ? "" : "free-size-mismatch" + rest);
  expect("inner-address", "bad-free" + (is("AllocVec") ? " leak?" : rest));
}

INSTANTIATE_TEST_SUITE_P(Monitor, Source,
                         testing::Values("AllocMem", "AllocVec", "AllocAbs", "AllocEntry",
                                         "AllocPooled", "Allocate", "private"),
                         [](const auto &info) { return info.param; });

struct Case {
  const char *name, *kinds;
  const char *words = "";  // in the first finding's message
  const char *machine = "a500-fast";
};

// The programs are in sw/tests/monitor.
constexpr Case kCases[] = {
    {"walks_into_neighbour", "heap-overrun", "writes 4 bytes at offset 32, past the end"},
    {"walks_back_into_neighbour", "heap-overrun", "offset -4, before the start"},
    {"indexes_into_neighbour", "heap-overrun", "writes 2 bytes at offset 32"},
    {"points_into_neighbour", "heap-overrun", "writes 1 byte at offset 32"},
    {"strides_into_neighbour", "heap-overrun", "writes 1 byte at offset 32"},
    {"copies_by_distance", ""},
    {"clears_down_from_the_end", ""},
    {"memset_into_neighbour", "heap-overrun", "through memset"},
    {"copies_into_neighbour", "heap-overrun", "), through CopyMem, writes"},
    {"fills_both_neighbours", ""},
    {"reloads_for_neighbour", ""},
    {"movem_to_the_end", ""},
    {"movem_to_free_memory", ""},
    {"movem_past_the_end", "heap-overrun", "reads 4 bytes at offset 32"},
    {"reads_far_past_the_end", "heap-overrun", "offset 2000"},
    {"reads_vec_size", ""},
    {"writes_vec_size", "heap-overrun", "offset -4"},
    {"runs_freed_code", "use-after-free", "runs code"},
    {"runs_code_at_the_end", ""},
    {"reads_past_a_hunk", "heap-overrun", "section .chip.bss"},
    {"two_faults_at_one_address", "heap-overrun use-after-free"},
    {"hooks_vectors", ""},
    {"hooks_vector_after_failure", ""},
    {"hooks_fault_vector", ""},
    {"reads_half_a_vector", ""},
    {"clears_address_0_for_sprites", ""},
    {"uses_fixed_address_in_freed_block", ""},
    {"uses_stale_pointer_after_takeover", "use-after-free"},
    {"saves_vectors_in_a_loop", ""},
    {"saves_vectors_with_movem", ""},
    {"saves_vectors_downwards", ""},
    {"saves_and_restores_vectors", ""},
    {"copies_from_null", "null-access", "$000000"},
    {"copies_from_null_after_saving", "null-access", "$000000"},
    {"copies_from_null_before_saving", "null-access", "$000000"},
    {"copies_from_failed_result", "null-access", "after an allocation failed"},
    {"clears_through_null", "null-access", "writes"},
    {"uses_block_with_reused_start", "use-after-free", "offset 64 of the 128-byte block"},
    {"overruns_into_freed_block", "heap-overrun", "offset 32, past the end"},
    {"blits_from_the_stack_in_charge", "dma-chip-by-luck", "the stack", "a500"},
    {"blits_from_a_hunk_in_charge", "dma-chip-by-luck", "section .bss", "a500"},
    {"overflows_the_stack", "heap-overrun", "overflows the stack"},
    {"reads_null_long_field", "null-access", "reads 4 bytes at $000010"},
    {"writes_null_long_field", "null-access", "writes 4 bytes at $000008"},
    {"reads_address_0", "null-access", "reads_address_0 (cpu_cases.c:"},
    {"reads_null_field", "null-access", "$00000E"},
    {"reads_failed_long_field", "null-access", "$000010"},
    {"reads_failed_far_field", "null-access", "$001770"},
    {"clears_exec_pointer", "null-access", "$000004"},
    {"null_write_with_interrupts_off", "null-access"},
    {"calls_null_library", "cpu-exception null-access", "jumps through a null pointer"},
    {"uses_odd_address", "cpu-exception", "odd address $010001"},
    {"writes_null_and_then_takes_over", "null-access", "writes 4 bytes at $000010"},
    {"takes_over_and_then_writes_null", "null-access", "writes 4 bytes at $000010"},
    {"copies_from_null_and_then_disables", "null-access", "$000000"},
    {"copies_on_past_the_vectors", "null-access", "$000000"},
    {"take_over_and_restore", ""},
    {"clears_address_0_after_restoring", "null-access", "$000002"},
    {"frees_itself_without_forbid", "use-after-free", "runs code"},
    {"runs_freed_code_under_forbid", "use-after-free", "runs code"},
    {"silences_an_empty_last_sample", "heap-overrun", "writes 4 bytes at offset 32"},
    {"adds_the_distance", ""},
    {"jumps_to_odd_address", "cpu-exception", "jumps_to_odd_address (cpu_cases.c:"},
    {"jumps_into_the_stack", "cpu-exception", ") jumps to $"},
    {"calls_refused_library", "cpu-exception missing-library? null-access",
     "after \"nonesuch.library\" was refused, calls_refused_library"},
    {"calls_unsupported", "unsupported-call", "AddTask"},
    {"scales_an_index", "needs-68020?", "a scaled index"},
    {"scales_an_index", "", "", "a1200"},
    {"selects_wide_fetches", "needs-aga?", "FMODE"},
    {"selects_wide_fetches", "", "", "a1200"},
    {"resets_aga_registers", ""},

    {"blits_from_rom", "dma-outside-chip", "in ROM"},
    {"blits_from_chip_mirror", "dma-outside-chip", "outside the fitted chip RAM"},
    {"blits_with_high_byte", "dma-outside-chip", "beyond the address space"},
    {"blits_from_slow_window", "dma-outside-chip", "really uses $001000", "a500-slow"},
    {"blits_from_free_memory", "dma-unallocated?", "$050000"},
    {"blits_off_the_top", "dma-outside-chip dma-unallocated?", "$080000"},
    {"blits_from_failed_result", "null-access", "blitter reads"},
    {"blits_from_the_stack", "dma-chip-by-luck", "the stack", "a500"},
    {"blits_from_deleted_pool", "dma-freed"},
    {"blits_on_without_new_pointer", ""},
    {"blits_down_from_the_top", ""},
    {"blits_down_from_the_end", "dma-overrun?", "offset 40, past the end"},
    {"draws_line_off_the_plane", "dma-overrun", "offset 640"},
    {"blit_wipes_a_chunk", "dma-unallocated? free-list-corrupt", "DMA writes over a MemChunk"},
    {"shows_short_plane", "dma-overrun?", "600-byte block", "a500"},
    {"scrolls_freed_plane", "dma-freed", "640-byte block"},
    {"shifts_a_last_word", "", "", "a500"},
    {"shows_a_view_and_then_none", ""},
    {"leaves_sprites_running", "dma-overrun?", "spr0 reads offset 8", "a500"},
    {"points_sprites_at_0", ""},
    {"plays_after_a_freed_sample", ""},
    {"replaces_copper_list", ""},
    {"reuses_copper_list_memory", "dma-freed", "copper reads"},
    {"reads_too_much_disk", "dma-overrun", "disk writes offset 38"},

    {"frees_static_data", "bad-free", "section .bss"},
    {"frees_unallocated_memory", "alert bad-free", "no live block"},
    {"frees_too_much", "alert free-size-mismatch", "a size of 65"},
    {"frees_vec_with_free_mem", "bad-free", "cannot free"},
    {"frees_nothing", ""},
    {"builds_its_own_vec", ""},
    {"frees_unaligned_abs", ""},
    {"frees_into_another_pool", "alert bad-free"},
    {"uses_deleted_pool", "use-after-free", "AllocPooled"},
    {"leaves_memory_to_its_task", ""},
    {"damages_mem_header", "free-list-corrupt", "damages_mem_header (exec_cases.c:"},
    {"damages_region_bounds", "free-list-corrupt", "mh_Upper"},
    {"damages_region_link", "free-list-corrupt", "damages_region_link (exec_cases.c:"},
    {"damages_chunk_link", "free-list-corrupt", "damages_chunk_link (exec_cases.c:"},
    {"damages_chunk_and_spins", "free-list-corrupt nothing-checked?",
     "a link leads outside the region"},
    {"reorders_regions", ""},
    {"adds_a_region", ""},
    {"takes_a_region_back", ""},
    {"restarts_private_heap", ""},
    {"damages_private_heap", "alert free-list-corrupt", "impossible size"},
    {"handler_frees", ""},
    {"handler_copies_freed", "use-after-free", "drop_cache"},
    {"allocates_in_supervisor_mode", ""},
    {"opens_missing_library", "missing-library? nothing-checked?", "intuition.library"},
    {"raises_alert", "alert", "$35000001"},

    {"writes_a_source_too_early", "blit-race", "has yet to read"},
    {"reads_ahead_of_a_descent", "blit-race", "has yet to write"},
    {"reads_behind_a_descent", ""},
    {"reads_ahead_of_a_line", "blit-race", "has yet to write"},
    {"reads_beside_a_line", ""},
    {"copper_blits_without_waiting", "blit-while-busy", "the Copper MOVE at"},
    {"copper_waits_for_the_blitter", ""},
    {"waits_for_the_blit_interrupt", ""},
    {"blits_from_no_pointer", "dma-uninitialized?", "BLTBPT, which the program has never set"},
    {"uses_a_misaligned_modulo", "dma-misaligned", "a modulo of 2", "a1200"},
    {"leaves_a_sample_playing", "left-running", "AUD0LC"},
    {"leaves_its_copper_list", "left-running", "COP1LC"},
    {"leaves_a_vector", "left-running", "the vector at $80"},
    {"leaves_a_vector_and_stays", ""},
    {"copies_past_a_variable", "static-overrun", "through memcpy, writes offset 16"},
    {"indexes_past_a_variable", "static-overrun", "writes offset 16"},
    {"indexes_into_a_neighbour", ""},
    {"clears_neighbours_in_turn", ""},
    {"overflows_in_a_leaf", "heap-overrun", "overflows the stack"},
};

class Edge : public testing::TestWithParam<Case> {};

TEST_P(Edge, GetsExactlyItsFindings) {
  const Case &wanted = GetParam();
  const auto report = run_case(wanted.name, {"--machine", wanted.machine, "--frames", "8"});
  ASSERT_EQ(kinds_in(report), wanted.kinds) << report;
  if (*wanted.kinds) {
    EXPECT_NE(report.text("findings.0.message").find(wanted.words), std::string::npos) << report;
  } else {
    EXPECT_EQ(report.integer("program.return_code"), 0) << report;
  }
}

INSTANTIATE_TEST_SUITE_P(Monitor, Edge, testing::ValuesIn(kCases), [](const auto &info) {
  return info.param.name + ("_" + std::to_string(info.index));
});

TEST(Monitor, RaisesNoFalseAlarmOnABusyHeap) {
  const auto report = run_built("tests/monitor/monitor_shuffle", {});
  EXPECT_EQ(kinds_in(report), "") << report;
  EXPECT_EQ(report.integer("allocations.count"), 600 + 1);  // a block at each step, and the pool
  EXPECT_EQ(report.integer("allocations.frees"), 600 + 1);
}

TEST(Monitor, EcsWindowOntoSlowRamIsStillOutsideChipRam) {
  const auto report =
      run_case("blits_from_slow_window", {"--machine", "a500-slow", "--agnus", "ecs"});
  EXPECT_EQ(kinds_in(report), "dma-outside-chip") << report;
  EXPECT_NE(report.text("findings.0.message").find("window onto slow RAM"), std::string::npos);
}

TEST(Monitor, TracesAnExceptionThroughTheProgramAlone) {
  const auto report = run_case("masks_interrupts");
  ASSERT_EQ(kinds_in(report), "cpu-exception") << report;
  EXPECT_EQ(report.text("findings.0.backtrace.0.function"), "masks_interrupts");
  EXPECT_EQ(report.text("findings.0.backtrace.1.function"), "main");
  EXPECT_NE(report.text("findings.0.fix").find("Supervisor()"), std::string::npos);
}

TEST(Monitor, NamesTheCopperInstructionThatWroteAPointer) {
  const auto report = run_case("copper_points_at_ordinary_data");
  ASSERT_EQ(kinds_in(report), "dma-outside-chip") << report;
  const Json writer = report["findings.0.writer"];
  EXPECT_EQ(writer.text("by"), "copper");
  EXPECT_EQ(report.text("dma_buffers.0.name"), "the system (display_init)");
  EXPECT_NE(writer.text("text").find("(list"), std::string::npos) << writer;
  // The list is all that its section holds, and its second MOVE completes the pointer.
  EXPECT_EQ(writer.integer("copper_address"),
            report.integer("dma_buffers.section .chip.data.address") + 4);
  // 16 rows of 20 words. The first is at DDFSTRT + 7, on the first line of the display.
  EXPECT_EQ(report.integer("findings.0.count"), 16 * 20);
  EXPECT_EQ(report.integer("findings.0.line"), 0x80);
  EXPECT_EQ(report.integer("findings.0.slot"), 0x38 + 7);
}

Bytes set_word(uint32_t reg, uint16_t value) {  // move.w #value,$DFF000+reg
  return words({0x33FC, value}) + longs({0xDFF000 + reg});
}

Bytes set_long(uint32_t address, uint32_t value) {  // move.l #value,address
  return words({0x23FC}) + longs({value, address});
}

// Blits 4 words from `source` to nowhere. The pointer is the long at offset 2.
Bytes blit_from(uint32_t source) {
  return set_long(0xDFF050, source) + set_word(0x096, 0x8240) + set_word(0x040, 0x0800) +
         set_word(0x058, 1 << 6 | 4) +
         words({0x7020, 0x51C8, 0xFFFE, 0x4A79, 0xDF, 0xF002});  // a pause, and a busy test
}

Bytes return_0() { return words({0x7000, 0x4E75}); }
Bytes spin() { return words({0x60FE}); }

Run run_bytes(const Bytes &file, Words options) {
  const TempFolder folder;
  options.push_back(folder.write("input", file));
  return run(options);
}

TEST(Monitor, JudgesHunksByTheirOwnFlags) {
  const auto program = [](uint32_t memory) {
    HunkFile file;
    file.code(blit_from(0) + return_0()).relocate(1, {2}).symbol("start", 0);
    file.lines("intro.s", {{7, 0}, {8, 10}});
    return file.data(Bytes(8), memory).symbol("logo", 0).bytes();
  };
  EXPECT_EQ(kinds_in(run_bytes(program(HunkFile::kChip), {})), "");
  EXPECT_EQ(kinds_in(run_bytes(program(HunkFile::kAny), {})), "dma-outside-chip");

  const auto report = run_bytes(program(HunkFile::kAny), {"--machine", "a500"});
  ASSERT_EQ(kinds_in(report), "dma-chip-by-luck") << report;
  EXPECT_NE(report.text("findings.0.message").find("logo in data hunk 1"), std::string::npos);
  EXPECT_EQ(report.text("findings.0.writer.text"), "start (intro.s:7)");
  EXPECT_EQ(report.integer("findings.0.block.size"), 8);
}

TEST(Monitor, ListsABlitAtARoundAddressUnderItsChipHunk) {
  HunkFile file;  // the hunk covers $2400 wherever in the first 1K of chip RAM's heap it starts
  file.code(set_word(0x09A, 0x7FFF) + blit_from(0x2400) + return_0());
  const auto report = run_bytes(file.data(Bytes(0x800), HunkFile::kChip).bytes(), {});
  EXPECT_EQ(report.text("dma_buffers.data hunk 1.register"), "BLTAPT") << report;
}

TEST(Monitor, LetsABootBlockClearAllOfChipRam) {
  // lea $8.w,a0; move.w #$2FFF,d0; loop: clr.l (a0)+; dbra d0,loop
  const Bytes clear = words({0x41F8, 8, 0x303C, 0x2FFF, 0x4298, 0x51C8, 0xFFFC});
  const Bytes stage_2 = clear + blit_from(0x2100) + blit_from(0x3000) + blit_from(0x9000) + spin();
  Bytes code = set_word(0x09A, 0x7FFF) + set_word(0x096, 0x7FFF);
  for (uint32_t at = 0; at < stage_2.size(); at += 2) {  // move.w #word,$70000+at
    code = code + words({0x33FC, uint16_t(stage_2[at] << 8 | stage_2[at + 1]), 7, uint16_t(at)});
  }
  code = code + words({0x4EF9, 7, 0});
  const auto report = run_bytes(boot_disk(code), {"--machine", "a500", "--frames", "6"});
  EXPECT_EQ(kinds_in(report), "dma-unallocated?") << report;
}

TEST(Monitor, LetsTheBlitterClearTheSystemsMemory) {
  const Bytes code = set_word(0x09A, 0x7FFF) + set_word(0x096, 0x7FFF) + set_long(0xDFF054, 0x400) +
                     set_word(0x096, 0x8240) + set_word(0x040, 0x0100) + set_word(0x058, 128 << 6) +
                     spin();
  EXPECT_EQ(kinds_in(run_bytes(HunkFile().code(code).bytes(), {"--frames", "3"})), "");
}

// On a chip-only machine the system lies from $2000, then the stack, and then the program.
class InCharge : public testing::Test {
 protected:
  // Some of these use no DMA, which is not the subject here.
  static std::string kinds(const Bytes &code) {
    const std::string found = kinds_in(run_code(code));
    const size_t at = found.find("nothing-checked?");
    return found.substr(0, at == 0 || at == std::string::npos ? at : at - 1);
  }
  static uint32_t hunk_end() {
    for (const Json &block : run_code({})["memory.0.blocks"]) {
      if (block.text("name") == "code hunk 0") return block.integer("address") + kHunkBytes;
    }
    throw std::runtime_error("the program's hunk is not in the report");
  }
  static Bytes stop() { return set_word(0x09A, 0x7FFF) + set_word(0x096, 0x7FFF); }
  static constexpr uint32_t kHunkBytes = 0x800;

 private:
  static chipbus::Run run_code(const Bytes &code) {
    Bytes hunk = code + spin();
    hunk.resize(kHunkBytes);
    return run_bytes(HunkFile().code(hunk).bytes(), {"--machine", "a500", "--frames", "4"});
  }
};

TEST_F(InCharge, MayWriteOverTheSystem) {
  // lea $2000.w,a0; move.w #$11FF,d0; loop: move.l d0,(a0)+; dbra d0,loop
  const Bytes fill = words({0x41F8, 0x2000, 0x303C, 0x11FF, 0x20C0, 0x51C8, 0xFFFC});
  EXPECT_EQ(kinds(stop() + fill), "");
  EXPECT_EQ(kinds(stop() + set_long(0x2010, 1)), "");
  EXPECT_EQ(kinds(set_long(0x2010, 1)), "free-list-corrupt");
}

TEST_F(InCharge, MayPointDmaAtWhatWasLoaded) {
  for (const uint32_t address : {0x3000U, 0x4F40U, 0x6800U, (hunk_end() - 16) & ~0x3FFU}) {
    EXPECT_EQ(kinds(stop() + blit_from(address)), "") << address;
    EXPECT_EQ(kinds(blit_from(address)), "dma-chip-by-luck") << address;
  }
}

TEST_F(InCharge, MayWriteNearAHunkButNotRunOffIt) {
  const uint32_t end = hunk_end();
  EXPECT_EQ(kinds(stop() + set_long(end + 100, 1)), "");
  EXPECT_EQ(kinds(set_long(end + 100, 1)), "heap-overrun");
  EXPECT_EQ(kinds(stop() + set_long(end, 1)), "heap-overrun");
}

TEST(Monitor, ChecksABootBlockThatLeavesTheSystemRunning) {
  // moveq #64,d0; moveq #0,d1; AllocMem; move.l d0,a2; tst.b 70(a2)
  const Bytes overrun = words({0x7040, 0x7200, 0x4EAE, 0xFF3A, 0x2440, 0x4A2A, 70});
  const auto report =
      run_bytes(boot_disk(set_long(0x60000, 0) + overrun + spin()), {"--frames", "3"});
  EXPECT_EQ(kinds_in(report), "heap-overrun") << report;
}

TEST(Monitor, HoldsABareRomOnlyToChipRam) {
  const auto rom = [](uint32_t source) {
    // It turns the overlay off and writes to address 0, which is no fault without Exec.
    Bytes image = longs({0x80000, 0xF80008}) + words({0x13FC, 3, 0xBF, 0xE201}) +
                  words({0x13FC, 2, 0xBF, 0xE001}) + set_long(0, 0) + blit_from(source) + spin();
    image.resize(0x80000);
    return image;
  };
  const auto inside = run_bytes(rom(0x10000), {"--frames", "1", "--rom"});
  EXPECT_EQ(kinds_in(inside), "");
  EXPECT_EQ(inside.integer("dma_buffers.0.address"), 0x10000);
  EXPECT_EQ(inside.integer("dma_buffers.0.size"), 8);
  EXPECT_EQ(inside["memory"].size(), 0U);
  EXPECT_EQ(kinds_in(run_bytes(rom(0x210000), {"--frames", "1", "--rom"})), "dma-outside-chip");
}

}  // namespace
}  // namespace chipbus
