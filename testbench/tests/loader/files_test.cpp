// Text files from any editor, pipes, and cached files that have come to harm.
#include <gmock/gmock.h>
#include <sys/stat.h>
#include <utime.h>
#include <zlib.h>

#include <thread>

#include "core/cache.h"
#include "core/file.h"
#include "machine/system/boot_cache.h"
#include "tests/support/command.h"

namespace chipbus {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

// Or the refusal.
std::string text_of(const std::string &path) {
  CbError error;
  char *text = cb_read_text(path.c_str(), 1024, &error);
  std::string result = text ? text : error.message;
  free(text);
  return result;
}

TEST(TextFile, IsTheSameFromAnyEditor) {
  const TempFolder folder;
  for (const std::string &saved : {"a\n\xC3\xA9\n"s, "a\r\n\xC3\xA9\r\n"s, "a\r\xC3\xA9\r"s,
                                   "\xEF\xBB\xBF"
                                   "a\r\n\xC3\xA9\n"s,
                                   "\xFF\xFE"
                                   "a\0\r\0\n\0\xE9\0\n\0"s,
                                   "\xFE\xFF\0a\0\n\0\xE9\0\n"s, "a\0\n\0\xE9\0\n\0"s,
                                   "\xFF\xFE\0\0a\0\0\0\n\0\0\0\xE9\0\0\0\n\0\0\0"s}) {
    EXPECT_EQ(text_of(folder.write("text", saved)), "a\n\xC3\xA9\n")
        << testing::PrintToString(saved);
  }
  for (const std::string &saved : {"abc\0d"s,
                                   "\xFF\xFE"
                                   "a\0b"s}) {
    EXPECT_THAT(text_of(folder.write("text", saved)), HasSubstr("not a text file, or cut short"));
  }
}

TEST(TextFile, MayFillItsLimit) {
  const TempFolder folder;
  EXPECT_EQ(text_of(folder.write("full", std::string(1024, 'a'))).size(), 1024U);
  EXPECT_THAT(text_of(folder.write("over", std::string(1025, 'a'))), HasSubstr("limit is 1K"));
}

TEST(TextFile, MayComeDownAPipeInParts) {
  const TempFolder folder;
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  std::thread writer([&] {
    std::ofstream pipe(folder / "pipe");
    pipe << "one " << std::flush;
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    pipe << "two";
  });
  EXPECT_EQ(text_of(folder / "pipe"), "one two");
  writer.join();
}

class CachedState : public testing::Test {
 protected:
  CachedState() { setenv("XDG_CACHE_HOME", home_.path().c_str(), 1); }

  // The state of this machine, which is "booted" and saved if the cache has none.
  static std::string boot(std::string machine) {
    std::string state = "powered on";
    const CbStateSpan input = {machine.data(), machine.size()}, span = {state.data(), state.size()};
    CbBootCache *cache = cb_boot_cache_open(&input, 1);
    if (!cb_boot_cache_load(cache, &span, 1)) {
      std::string booted = "booted " + machine;
      const CbStateSpan saved = {booted.data(), booted.size()};
      cb_boot_cache_save(cache, &saved, 1);
    }
    cb_boot_cache_close(cache);
    return state;
  }
  std::string only_file() const {
    const std::string listing = run_command({"ls", home_ / "chipbus"}).out;
    return "chipbus/" + listing.substr(0, listing.find('\n'));
  }

  TempFolder home_;
};

TEST_F(CachedState, IsRebuiltWhateverHasBecomeOfIt) {
  boot("one");
  const std::string others = home_.read(only_file());
  unlink((home_ / only_file()).c_str());
  boot("two");
  const std::string name = only_file(), path = home_ / name, sound = home_.read(name);
  const auto expect_rebuilt = [&](const std::string &harm) {
    EXPECT_EQ(boot("two"), "powered on") << harm;
    EXPECT_EQ(boot("two"), "booted two") << harm;
    unlink(path.c_str());
  };

  for (size_t at = 0; at < sound.size(); at++) {
    home_.write(name, sound.substr(0, at));
    expect_rebuilt("cut at " + std::to_string(at));
    home_.write(name, sound.substr(0, at) + char(sound[at] ^ 1) + sound.substr(at + 1));
    expect_rebuilt("flipped at " + std::to_string(at));
  }
  home_.write(name, others);
  expect_rebuilt("another machine's");
  gzFile repacked = gzopen(path.c_str(), "w");
  gzputs(repacked, "booted 2!!");
  gzclose(repacked);
  expect_rebuilt("edited and packed again");
  ASSERT_EQ(truncate(home_.write(name, sound).c_str(), off_t{1} << 36), 0);
  expect_rebuilt("huge");
  ASSERT_EQ(mkfifo(path.c_str(), 0600), 0);
  expect_rebuilt("a pipe");
  ASSERT_EQ(symlink("/dev/zero", path.c_str()), 0);
  expect_rebuilt("endless");
  ASSERT_EQ(mkdir(path.c_str(), 0700), 0);
  expect_rebuilt("a folder");
}

TEST(Cache, LosesItsOldestFilesOfAKind) {
  const TempFolder folder;
  constexpr time_t kFirst = 100, kEnd = kFirst + CB_MAX_CACHED_FILES + 5;
  for (time_t used = kFirst; used < kEnd; used++) {
    const utimbuf times = {used, used};
    utime(folder.write(std::to_string(used) + ".boot", "").c_str(), &times);
  }
  folder.write("other", "");
  cb_cache_make_room(folder.path().c_str(), "*.boot");
  EXPECT_EQ(folder.names().size(), size_t{CB_MAX_CACHED_FILES});
  EXPECT_EQ(folder.names().front(), "106.boot");
}

}  // namespace
}  // namespace chipbus
