// `chipbus run` as a user meets it: refusals, exit statuses, limits, output files and the terminal.
#include "commands/run/run.h"

#include "fixtures.h"

namespace chipbus {
namespace {

class RunCommand : public InFolder {
 protected:
  RunCommand() {
    folder.write("ok", program_returning(0));
    folder.write("endless", endless_program());
    folder.write("loop.rom", rom_with({kBranchToSelf}));
  }
  // What a command shows on a real terminal, which is also in the file "screen" as it appears.
  std::string on_terminal(const std::string &command) const {
    return shell("export CHIPBUS=$0; TERM=xterm script -qefc '" + command + "' screen").out;
  }
};

TEST_F(RunCommand, BadUsageGetsOneLineAndStatus2) {
  const std::pair<Words, const char *> cases[] = {
      {{}, "try 'chipbus run'"},
      {{"rnu"}, "did you mean 'run'?"},
      {{"./game"}, "as in 'chipbus run ./game'"},
      {{"run", "--frame", "2"}, "did you mean --frames?"},
      {{"run", "-json", "x"}, "did you mean --json?"},
      {{"run", "--zzz\n"}, "unknown option '--zzz\\x0a'"},
      {{"run", "--frames"}, "--frames needs a value"},
      {{"run", "--json", "--quiet"}, "--json needs a value"},
      {{"run", "--frames=0"}, "from 1"},
      {{"run", "--frames", "-3"}, "not '-3'"},
      {{"run", "--frames", "4294967296"}, "not '4294967296'"},
      {{"run", "--quiet=yes"}, "takes no value"},
      {{"run", "--time-limit", "inf"}, "seconds above 0"},
      {{"run", "--machine", "a3000"}, "the presets are a500, "},
      {{"run", "--chip", "1M"}, "an OCS Agnus reaches only 512K"},
      {{"run", "--chip", "0"}, "chip RAM must be 256K"},
      {{"run", "--slow", "2M"}, "slow RAM must be 0 to 1.5M"},
      {{"run", "--fast", "3M"}, "Zorro II"},
      {{"run", "--fast", "lots"}, "like 0, 512K or 2M"},
      {{"run", "--fast-wait", "16"}, "0 to 15"},
      {{"run", "--agnus", "aaa"}, "ocs, ecs or aga"},
      {{"run", "--allow", "leak,leek"}, "did you mean leak?"},
      {{"run", "--budget", "cpu.clocks"}, "in quotes"},
      {{"run", "--tolerance", "5"}, "needs --baseline"},
      {{"run", "--baseline", "absent"}, "absent: No such file"},
      {{"run", "absent"}, "absent: No such file"},
      {{"run", "builtin:absent"}, "no such built-in program"},
      {{"run", "ok", "extra"}, "arguments go after --"},
      {{"run", "endless", "--json", "absent/out"}, "cannot write absent/out"},
      {{"run", "endless", "--json", "."}, "Is a directory"},
      {{"run", "ok", "--json", "./ok"}, "also an input"},
      {{"run", "--card", "ok"}, "cannot load the card: ok: not a text file"},
      {{"run", "ok", "--json", "x", "--junit", "./x"}, "named for two outputs"},
      {{"run", "ok", "--json", "-", "--junit", "/dev/stdout"}, "only one output"},
  };
  for (const auto &[typed, reason] : cases) expect_refusal(typed, reason);
  EXPECT_THAT(folder.names(), ElementsAre("endless", "loop.rom", "ok"));
}

TEST_F(RunCommand, NeverWritesOverACard) {
  ASSERT_EQ(shell("cp '" CHIPBUS_BINARY_DIR "/rtl/examples/broken_card.so' card.so").status, 0);
  expect_refusal({"run", "--card", "card.so,+fast", "--json", "./card.so"}, "also an input");
  expect_refusal({"bench", "card", "--card", "card.so", "--csv", "card.so"}, "also an input");
}

TEST_F(RunCommand, ABadRomIsNamedForWhatItIs) {
  const std::pair<Bytes, const char *> roms[] = {
      {{}, "empty"},
      {Bytes(1000, 1), "not 1,000 bytes"},
      {Bytes((512 << 10) + 1), "the limit is 512K"},
      {Bytes(512 << 10), "$000000, is not the address of code"},
      {Bytes(512 << 10, 0xFF), "$FFFFFF, is odd"},
      {program_returning(0), "a hunk executable"},
      {text("AMIROMTYPE1"), "encrypted"}};
  for (const auto &[rom, reason] : roms)
    expect_refusal({"run", "--rom", folder.write("bad", rom)}, reason);
}

TEST_F(RunCommand, TheManualNamesEveryOption) {
  const std::string docs = CHIPBUS_SOURCE_DIR "/docs/reference/";
  const std::string manual = read_file(docs + "command-line.md") + read_file(docs + "sweep.md");
  std::istringstream options(
      shell("for c in run sweep; do $0 $c --help; done | grep -oE '^  --[a-z-]+'").out);
  int count = 0;
  for (std::string option; options >> option; count++) {
    EXPECT_NE(manual.find("`" + option), std::string::npos) << option;
  }
  EXPECT_GT(count, 30);
  EXPECT_THAT(chipbus({"--help"}).out, HasSubstr("sweep"));
  EXPECT_THAT(chipbus({"--version"}).out, testing::StartsWith("chipbus "));
  EXPECT_THAT(chipbus({"kinds"}).out, HasSubstr("dma-chip-by-luck"));
}

TEST_F(RunCommand, MachineOptionsOverrideThePresetInAnyOrder) {
  auto run = chipbus::run({"--chip", "2mb", "--agnus=ECS", "--video", "ntsc", "--machine",
                           "a500-slow", "--rom", folder / "loop.rom", "--frames", "2"});
  ASSERT_TRUE(run.passed()) << run;
  EXPECT_EQ(run.text("machine.description"), "ECS NTSC, 2M chip, 512K slow");
  EXPECT_EQ(run.integer("frames"), 2);
  EXPECT_FALSE(run.has("program.return_code"));
}

TEST_F(RunCommand, TheBusLogHasARowForEachSlotThatAnObserverSees) {
  std::string expected = "frame,line,slot,owner,address,data\n";
  CbObserver observer{};
  observer.context = &expected;
  observer.slot = [](void *context, const CbSlot *slot) {
    char moved[16] = ",", row[64];
    if (slot->flags & CB_SLOT_TRANSFER)
      snprintf(moved, sizeof moved, "%06X,%04X", slot->address, slot->data);
    snprintf(row, sizeof row, "%u,%u,%u,%s,%s\n", slot->frame, slot->line, slot->slot,
             cb_owner_name(CbOwner(slot->owner)), moved);
    *static_cast<std::string *>(context) += row;
  };
  // move.w #$0ABC,$DFF180 in a loop
  std::string rom = folder.write("colour.rom", rom_with({0x33FC, 0x0ABC, 0x00DF, 0xF180, 0x60F6}));
  auto run =
      chipbus::run({"--rom", rom, "--frames", "2", "--bus-log", folder / "log"}, {&observer});
  ASSERT_TRUE(run.passed()) << run;
  EXPECT_TRUE(folder.read("log") == expected);
  EXPECT_NE(expected.find(",cpu,DFF180,0ABC\n"), std::string::npos);
  EXPECT_NE(expected.find("\n1,312,1,refresh,,\n"), std::string::npos);
}

TEST_F(RunCommand, AReturnCodeFailsTheRunAndTheReportIsStillWritten) {
  folder.write("five", program_returning(5));
  CommandResult result = chipbus({"run", "five", "--json", "out.json", "--junit", "out.xml"});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_THAT(result.out, HasSubstr("FAIL: return code 5"));
  EXPECT_EQ(json("out.json").text("verdict"), "fail");
  EXPECT_EQ(json("out.json").integer("program.return_code"), 5);
  EXPECT_EQ(junit_failures("out.xml"), " name=\"return code\"\n");
}

TEST_F(RunCommand, AnEndlessProgramMeetsTheTimeLimitUnlessFramesEndIt) {
  auto run = chipbus::run({folder / "endless", "--time-limit", "0.11"});
  EXPECT_EQ(run.status(), 1);
  EXPECT_EQ(run.count("time-limit"), 1) << run;
  EXPECT_EQ(run.integer("frames"), 6);  // 0.11 s is five and a half PAL frames
  EXPECT_TRUE(chipbus::run({folder / "endless", "--frames", "6"}).passed());
}

TEST_F(RunCommand, ARunThatEndsWhileLoadingSaysThatNothingWasChecked) {
  folder.write("big", HunkFile().code(words({kMoveqD0, kRts})).data(Bytes(200 << 10, 1)).bytes());
  auto run = chipbus::run({folder / "big", "--frames", "2"});
  EXPECT_FALSE(run.flag("program.started"));
  EXPECT_THAT(run.summary(), HasSubstr("nothing-checked: the program had not finished loading"));
  EXPECT_THAT(chipbus::run({folder / "endless", "--frames", "2"}).summary(),
              Not(HasSubstr("finished loading")));
}

TEST_F(RunCommand, AHaltedCpuEndsTheRun) {
  constexpr uint16_t kIllegal = 0x4AFC;
  auto run = chipbus::run({"--rom", folder.write("halt.rom", rom_with({kIllegal}, 0x1001))});
  EXPECT_EQ(run.status(), 1) << run;
  EXPECT_EQ(run.text("ended"), "halted");
  EXPECT_EQ(run.integer("frames"), 1);
}

TEST_F(RunCommand, EndlessOutputIsCutOffWithANote) {
  auto run = chipbus::run({SUBJECT, "--frames", "40", "--", "babble", "last"});
  ASSERT_GT(run.integer("program.output_bytes"), CB_MAX_CONSOLE_BYTES);
  EXPECT_EQ(run.output().substr(CB_MAX_CONSOLE_BYTES),
            "\n[chipbus: output beyond 4M is not shown]\n");
  EXPECT_EQ(run.text("program.output").size(), CB_MAX_REPORTED_OUTPUT);
}

TEST_F(RunCommand, AllowDenyAndNoChecksChangeWhatFails) {
  EXPECT_EQ(chipbus::run({SUBJECT, "--", "blit"}).status(), 1);
  auto allowed = chipbus::run({SUBJECT, "--allow", "leak,dma-outside-chip", "--", "blit"});
  EXPECT_TRUE(allowed.passed()) << allowed;
  EXPECT_THAT(allowed.summary(), HasSubstr("warning: dma-outside-chip"));
  EXPECT_THAT(chipbus::run({SUBJECT, "--no-checks", "--", "blit"}).summary(),
              HasSubstr("PASS (checks off)"));
  EXPECT_TRUE(chipbus::run({SUBJECT, "--", "leak"}).passed());
  EXPECT_EQ(chipbus::run({SUBJECT, "--deny", "leak", "--", "leak"}).status(), 1);
  EXPECT_THROW(allowed.count("dma-outside"), std::runtime_error);
}

TEST_F(RunCommand, AForcedFailureIsNamed) {
  auto run = chipbus::run({SUBJECT, "--fail-alloc", "1", "--", "trust"});
  EXPECT_EQ(run.integer("program.return_code"), 20) << run;
  EXPECT_THAT(run.summary(), testing::ContainsRegex("AllocMem.64, .* in trust .*by --fail-alloc"));
  EXPECT_THAT(chipbus::run({SUBJECT, "--fail-alloc", "3", "--", "trust"}).summary(),
              HasSubstr("no effect: the program made 2 allocations"));
}

TEST_F(RunCommand, MeasurementsBecomeATableAndCanHaveBudgets) {
  auto run =
      chipbus::run({SUBJECT, "--budget", "measurements.copy.chip.per byte<2.5", "--", "measure"});
  EXPECT_EQ(run.status(), 1);
  EXPECT_THAT(run.summary(), HasSubstr("copy\n"
                                       "        clocks  per byte\n"
                                       "  chip   1,200      2.50\n"
                                       "  fast     800         -\n"));
  EXPECT_THAT(run.summary(), HasSubstr("FAIL: 1 budget missed"));
}

TEST_F(RunCommand, ARunMatchesItsOwnBaselineToTheByte) {
  ASSERT_EQ(chipbus({"run", "ok", "--json", "saved"}).status, 0);
  EXPECT_EQ(chipbus({"run", "ok", "--json", "-"}).out, folder.read("saved"));
  ASSERT_EQ(shell(R"(printf '\xEF\xBB\xBF' >resaved; sed 's/$/\r/' saved >>resaved)").status, 0);
  EXPECT_EQ(chipbus({"run", "ok", "--baseline", "resaved"}).status, 0);
  CommandResult slower = chipbus({"run", "ok", "--baseline", "resaved", "--fast-wait", "4"});
  EXPECT_EQ(slower.status, 1);
  EXPECT_THAT(slower.out, HasSubstr("  cpu.clocks "));
}

TEST_F(RunCommand, TheDemonstrationPrintsBuffersSharesTimingsAndSpeed) {
  CommandResult result = chipbus({"run"});
  EXPECT_EQ(result.status, 0) << result;
  EXPECT_EQ(result.err, "");
  for (std::string channel : {"disk", "copper", "aud0", "spr0", "bpl1", "blitter"}) {
    EXPECT_THAT(result.out, testing::ContainsRegex(channel + "[^\n]*MEMF_CHIP[^\n]* chip +ok"));
  }
  EXPECT_THAT(result.out, testing::ContainsRegex("bitplanes +[0-9,]+ +[0-9.]+%"));
  EXPECT_THAT(result.out, HasSubstr("frames/s"));
  EXPECT_THAT(result.out, Not(HasSubstr("\033")));
}

TEST_F(RunCommand, AFileOnStandardOutputHasItToItself) {
  CommandResult result =
      chipbus({"run", SUBJECT, "--json", "/dev/stdout", "--", "echo", "caf\xE9"});
  EXPECT_EQ(Json::parse(result.out).text("program.output"), "[café]");
  EXPECT_THAT(result.err, testing::StartsWith("[caf\xE9]\n\n"));
  EXPECT_EQ(shell("$0 run ok --json >(cat >piped) >/dev/null; wait $!").status, 0);
  EXPECT_EQ(json("piped").text("verdict"), "pass");
}

TEST_F(RunCommand, AFullDiskLeavesTheOlderFile) {
  for (std::string option : {"--json", "--bus-log"}) {
    folder.write("out", "old");
    CommandResult result =
        shell("ulimit -f 1; $0 run --rom loop.rom --frames 9 " + option + " out >/dev/null");
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_THAT(result.err, HasSubstr("File too large"));
    EXPECT_EQ(folder.read("out"), "old");
    EXPECT_THAT(folder.names(), ElementsAre("endless", "loop.rom", "ok", "out"));
  }
  EXPECT_THAT(chipbus({"run", "ok", "--junit", "/dev/full"}).err, HasSubstr("No space left"));
  EXPECT_EQ(shell("$0 run ok >/dev/full").status, 2);
}

TEST_F(RunCommand, AnInterruptedRunLeavesTheOlderFile) {
  for (std::string signal : {"INT", "KILL"}) {
    folder.write("out", "old");
    CommandResult result = run_command({"timeout", "--foreground", "-s", signal, "0.3", kExecutable,
                                        "run", "endless", "--bus-log", "out", "--json", "new"},
                                       folder.path());
    EXPECT_GE(result.status, 124) << result;
    EXPECT_EQ(folder.read("out"), "old");
    EXPECT_THAT(folder.names(), ElementsAre("endless", "loop.rom", "ok", "out"));
  }
}

TEST_F(RunCommand, ATerminalGetsColourUnlessNoColorIsSet) {
  EXPECT_THAT(on_terminal("NO_COLOR= $CHIPBUS run ok"), HasSubstr("\033[1;32mPASS"));
  EXPECT_THAT(on_terminal("NO_COLOR=1 $CHIPBUS run ok"), HasSubstr("\nPASS."));
}

TEST_F(RunCommand, AProgramCannotDriveTheTerminal) {
  EXPECT_THAT(on_terminal("$CHIPBUS run " SUBJECT " -- echo \033[2J\x9B é"),
              HasSubstr("[\\x1b[2J\\x9b][é]"));
}

TEST_F(RunCommand, ProgressShowsOnATerminalOnly) {
  const std::string long_run = "$CHIPBUS run endless --time-limit 9999";
  const std::string until_seen =
      "for i in $(seq 300); do grep -q simulate[d] screen && break; sleep 0.1; done";
  EXPECT_THAT(on_terminal(long_run + " & " + until_seen + "; kill $!"),
              HasSubstr("of at most 9999 simulated seconds"));
  EXPECT_EQ(on_terminal("timeout --foreground 1.5 " + long_run + " 2>&1 | cat"), "");
}

}  // namespace
}  // namespace chipbus
