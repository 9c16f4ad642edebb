// The shared helpers: numbers, machines, users' text, JSON paths and files, and output files.
#include "chipbus/machine.h"
#include "core/file.h"
#include "core/json.h"
#include "core/number.h"
#include "core/output.h"
#include "core/table.h"
#include "core/text.h"
#include "fixtures.h"
#include "testing/captured_stream.h"

namespace chipbus {
namespace {

TEST(Numbers, SizesAreReadAsPeopleTypeThem) {
  const std::pair<const char *, uint32_t> sizes[] = {
      {"0", 0},           {"0k", 0},        {"512K", 524288},   {"512kb", 524288},
      {"2M", 2097152},    {"2mB", 2097152}, {"1 MiB", 1048576}, {"1.5M", 1572864},
      {"$80000", 524288}, {"0x400", 1024},  {"1G", 1073741824}, {"7b", 7}};
  uint32_t bytes = 1;
  for (auto [typed, expected] : sizes) {
    EXPECT_TRUE(cb_parse_size(typed, &bytes)) << typed;
    EXPECT_EQ(bytes, expected) << typed;
  }
  for (const char *bad :
       {"", "K", "-1M", "2X", "2KX", "4G", "4096M", "4294967296", "0.1K", "nan", "1e99", "2M "}) {
    EXPECT_FALSE(cb_parse_size(bad, &bytes)) << bad;
  }
}

TEST(Numbers, AreShownAsPeopleReadThem) {
  EXPECT_STREQ(cb_count_text(999).text, "999");
  EXPECT_STREQ(cb_count_text(-1234567).text, "-1,234,567");
  EXPECT_STREQ(cb_count_text(INT64_MIN).text, "-9,223,372,036,854,775,808");
  EXPECT_STREQ(cb_real_text(1234.56).text, "1,234.6");
  EXPECT_STREQ(cb_real_text(0.002714).text, "0.00271");
  EXPECT_STREQ(cb_fraction_text(2).text, "2.00");
  EXPECT_STREQ(cb_size_text(1572864).text, "1.5M");
  EXPECT_STREQ(cb_size_text(1000).text, "1,000 bytes");
  EXPECT_STREQ(cb_percent_text(1, 8).text, "12.5%");
  EXPECT_STREQ(cb_percent_text(1, 1e6).text, "<0.1%");
  EXPECT_STREQ(cb_percent_text(0, 0).text, "0.0%");
}

TEST(Machines, ALabelGivesTheSameMachineBack) {
  CbMachine machine;
  CbError error;
  ASSERT_TRUE(cb_machine_parse("A600+video=NTSC+fast=4096k+chip=1m", &machine, &error));
  EXPECT_EQ(machine.fast_bytes, 4U << 20);
  EXPECT_STREQ(cb_machine_label(&machine).text, "a600+fast=4M+video=ntsc");
}

TEST(Machines, RegionsEndWhereTheRamDoes) {
  CbMachine machine;
  CbError error;
  ASSERT_TRUE(cb_machine_parse("a500-slow", &machine, &error));
  const std::pair<uint32_t, const char *> regions[] = {
      {0x07FFFF, "chip"}, {0x080000, "other"}, {0x200000, "fast"}, {0xA00000, "other"},
      {0xC7FFFF, "slow"}, {0xC80000, "other"}, {0xF80000, "rom"},  {0x1000000, "other"}};
  for (auto [address, name] : regions) {
    EXPECT_STREQ(cb_region_name(cb_machine_region(&machine, address)), name) << address;
  }
}

std::string written(void (*put)(FILE *, const char *), const std::string &text) {
  CapturedStream stream;
  put(stream.file(), text.c_str());
  return stream.text();
}

TEST(Text, StaysText) {
  EXPECT_EQ(written(cb_put_safe, "a\033[2Jb\n\x9B"), "a\\x1b[2Jb\\x0a\\x9b");
  EXPECT_EQ(written(cb_put_safe, "caf\xE9 café 😀"), "café café 😀");
  EXPECT_EQ(written(cb_put_safe, "\xC0\xAF \xED\xA0\xA0 \xE2\xAC"), "À¯ í\u00A0\u00A0 â¬");
  EXPECT_EQ(written(cb_put_xml, "<a b=\"c\">&\x01"), "&lt;a b=&quot;c&quot;&gt;&amp;\\x01");
  EXPECT_EQ(written(cb_put_csv, "a,\"b\""), "\"a,\"\"b\"\"\"");
  EXPECT_EQ(written(cb_put_csv, "=1+1"), "'=1+1");
  EXPECT_EQ(written(cb_put_csv, "-1.5"), "-1.5");
}

TEST(Text, ReachesAShellCommandUnchanged) {
  for (const char *shell : {"sh", "bash"}) {
    for (const char *word :
         {"", "a b", "it's", "$(echo x)`echo y`", "two\nlines\n", "\xFF*~", "a=b"}) {
      std::string quoted = written(cb_put_shell, word);
      EXPECT_THAT(quoted, Not(HasSubstr("\n")));
      EXPECT_EQ(run_command({shell, "-c", "printf '[%s]' " + quoted}).out,
                "[" + std::string(word) + "]");
    }
  }
}

TEST(Table, LinesUpByColumnsShownAndNotByBytes) {
  CapturedStream stream;
  const CbTerminal terminal{stream.file(), false};
  CbTable table{};
  cb_table_head(&table, "name|>n|note");
  cb_table_cell(&table, CB_STYLE_BOLD, CB_LEFT, "ééééé");
  cb_table_cell(&table, CB_STYLE_PLAIN, CB_RIGHT, "100");
  cb_table_finish(&table, &terminal);
  EXPECT_EQ(stream.text(), "name     n  note\nééééé  100\n");
}

TEST(JsonPaths, ReachIntoListsAndThroughDottedKeys) {
  auto json = Json::parse(R"({"a": {"b": 1, "b.c": {"d e": 2}},
                              "list": [{"name": "x.y", "n": 3}, {"kind": "leak", "n": 4}]})");
  EXPECT_EQ(json.integer("a.b"), 1);
  EXPECT_EQ(json.integer("a.b.c.d e"), 2);
  EXPECT_EQ(json.integer("list.x.y.n"), 3);
  EXPECT_EQ(json.integer("list[1].n"), 4);
  EXPECT_EQ(json.integer("list.leak.n"), 4);
  EXPECT_FALSE(json.has("list.2"));
  EXPECT_THAT([&] { json.number("lsit.0.n"); },
              testing::ThrowsMessage<std::runtime_error>(HasSubstr("did you mean 'list.0.n'?")));
  EXPECT_THROW(json.text("a.b"), std::runtime_error);
}

class Files : public InFolder {
 protected:
  void save(const std::string &path, const char *contents) {
    CbOutput output;
    ASSERT_TRUE(cb_output_open(&output, path.c_str(), &error)) << error.message;
    fputs(contents, output.stream);
    ASSERT_TRUE(cb_output_commit(&output, &error)) << error.message;
  }
  CbError error{};
};

TEST_F(Files, JsonIsReadAsEditorsSaveIt) {
  for (const char *mark : {"", "\xEF\xBB\xBF"}) {
    for (const char *encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
      std::string plain = folder.write("plain", mark + std::string("{\r\n\t\"é\": 7\r\n}\r\n"));
      std::string saved =
          folder.write("saved", run_command({"iconv", "-fUTF-8", "-t", encoding, plain}).out);
      json_t *root = cb_json_read(saved.c_str(), &error);
      EXPECT_EQ(cb_json_integer(root, "é"), 7) << encoding << error.message;
      json_decref(root);
    }
  }
}

TEST_F(Files, BadJsonIsRefusedWithItsLine) {
  const std::pair<const char *, const char *> files[] = {
      {"", "it is empty"},
      {"\n{\n\"a\": }", ":3: not valid JSON"},
      {"{\"\xE9\": 1}", "save it again as UTF-8"},
      {"{}{}", "2 JSON documents"}};
  for (auto [contents, reason] : files) {
    EXPECT_EQ(cb_json_read(folder.write("bad", contents).c_str(), &error), nullptr);
    EXPECT_THAT(error.message, HasSubstr(reason));
  }
}

TEST_F(Files, AnEndlessInputMeetsTheLimit) {
  size_t size;
  EXPECT_EQ(cb_read_file("/dev/zero", 1 << 20, &size, &error), nullptr);
  EXPECT_STREQ(error.message, "/dev/zero: too large: the limit is 1M");
}

TEST_F(Files, NothingShowsUntilAnOutputIsComplete) {
  const std::string path = folder.write("out", "old");
  CbOutput output;
  ASSERT_TRUE(cb_output_open(&output, path.c_str(), &error));
  fputs("new", output.stream);
  fflush(output.stream);
  EXPECT_THAT(folder.names(), ElementsAre("out"));
  cb_output_discard(&output);
  EXPECT_EQ(folder.read("out"), "old");
}

TEST_F(Files, ReplacingKeepsLinksAndPermissions) {
  ASSERT_EQ(shell("echo old >real; chmod 640 real; ln -s real link; ln -s new dangling").status, 0);
  save(folder / "link", "first");
  save(folder / "dangling", "second");
  EXPECT_EQ(shell("cat real new; stat -c ' %a' real; readlink link").out,
            "firstsecond 640\nreal\n");
  EXPECT_THAT(folder.names(), ElementsAre("dangling", "link", "new", "real"));
}

}  // namespace
}  // namespace chipbus
