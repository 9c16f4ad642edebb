// Dependencies run one way: down through the groups of model/, and in no circle between files.
#include <filesystem>
#include <map>
#include <regex>
#include <set>

#include "fixtures.h"

namespace chipbus {
namespace {

namespace fs = std::filesystem;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

Words lines_of(const std::string &text) {
  Words lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

// ---- The groups ----

// Each may use those before it. A folder that is not here may use none, and none may use it.
const Words kGroups = {"include", "core", "machine", "monitor", "output", "commands", "cli"};

std::string group_of(const std::string &path) {
  if (path == "chipbus/cli.h") return "cli";
  const std::string folder = path.substr(0, path.find('/'));
  return folder == "chipbus" ? "include" : folder;
}

bool may_use(const std::string &user, const std::string &used) {
  const auto place = [](const std::string &path) {
    return std::find(kGroups.begin(), kGroups.end(), group_of(path));
  };
  return place(user) != kGroups.end() && place(used) <= place(user);
}

// Headers with no folder are in sw/shared, or beside the file.
Words upward_includes(const fs::path &model) {
  const std::regex include(R"re(# *include *(?:"(.*/.*)"|<(chipbus/.*)>))re");
  Words found;
  for (const auto &file : fs::recursive_directory_iterator(model)) {
    if (file.path().extension() != ".c" && file.path().extension() != ".h") continue;
    const std::string name = file.path().lexically_relative(model);
    for (const std::string &line : lines_of(read_file(file.path()))) {
      std::smatch match;
      if (line[0] != '#' || !std::regex_search(line, match, include)) continue;
      const std::string header = match.str(1) + match.str(2);
      if (!may_use(name, header)) found.push_back(std::string(name).append(" -> ").append(header));
    }
  }
  return found;
}

TEST(Layers, AGroupIncludesOnlyThoseBelowIt) {
  EXPECT_THAT(upward_includes(CHIPBUS_SOURCE_DIR "/model"), IsEmpty());
}

TEST(Layers, AnIncludeTheWrongWayIsFound) {
  TempFolder model;
  for (const char *folder : {"cli", "core", "machine", "output", "other"}) {
    fs::create_directory(model / folder);
  }
  model.write("cli/main.c", "#include \"cli/options.h\"\n#include \"core/text.h\"\n");
  model.write("core/a.h", "#include <chipbus/bus.h>\n#include <chipbus/cli.h>\n");
  model.write("machine/b.c", "#include <sys/stat.h>\n\n#include \"monitor/policy.h\"\n");
  model.write("output/c.c", "#include \"monitor/policy.h\"\n#include \"../commands/run.h\"\n");
  model.write("other/d.c", "#include \"core/text.h\"\n");
  EXPECT_THAT(upward_includes(model.path()),
              UnorderedElementsAre("core/a.h -> chipbus/cli.h", "machine/b.c -> monitor/policy.h",
                                   "output/c.c -> ../commands/run.h", "other/d.c -> core/text.h"));
}

// ---- Circles ----

// Which object file refers to which, and by what symbol.
class References {
 public:
  explicit References(Words objects, const std::string &ignored_symbols = "") {
    objects.insert(objects.begin(), {NM, "--extern-only", "--print-file-name", "--portability"});
    const CommandResult result = run_command(objects);
    EXPECT_EQ(result.status, 0) << result;
    const std::regex ignored(ignored_symbols);
    std::map<std::string, std::string> homes;
    std::multimap<std::string, std::string> needs;
    for (const std::string &line : lines_of(result.out)) {
      const size_t colon = line.rfind(": ");
      const std::string object = line.substr(0, colon);
      std::string symbol, type;
      std::istringstream(line.substr(colon + 1)) >> symbol >> type;
      if (type != "U") homes[symbol] = object;
      if (type == "U" && !std::regex_match(symbol, ignored)) needs.emplace(object, symbol);
    }
    for (const auto &[object, symbol] : needs) {
      if (homes.count(symbol)) uses_[object][homes[symbol]] = symbol;
    }
  }

  size_t users() const { return uses_.size(); }

  // Each is "a.c.o -(symbol)-> b.c.o -(symbol)-> a.c.o".
  Words circles() {
    for (const auto &entry : uses_) visit(entry.first);
    return circles_;
  }

 private:
  void visit(const std::string &object) {
    const auto first = std::find(path_.begin(), path_.end(), object);
    if (first != path_.end()) circles_.push_back(describe(Words(first, path_.end())));
    if (!uses_.count(object) || !visited_.insert(object).second) return;
    path_.push_back(object);
    for (const auto &entry : uses_.at(object)) visit(entry.first);
    path_.pop_back();
  }

  std::string describe(const Words &circle) const {
    std::ostringstream text;
    text << fs::path(circle[0]).filename().string();
    for (size_t i = 0; i < circle.size(); i++) {
      const std::string &next = circle[(i + 1) % circle.size()];
      text << " -(" << uses_.at(circle[i]).at(next) << ")-> " << fs::path(next).filename().string();
    }
    return text.str();
  }

  std::map<std::string, std::map<std::string, std::string>> uses_;
  std::set<std::string> visited_;
  Words path_, circles_;
};

void expect_no_circle(const std::string &target, const std::string &ignored_symbols = "") {
  const Words objects = lines_of(read_file(OBJECT_LISTS "/" + target + ".objects"));
  References references(objects, ignored_symbols);
  EXPECT_GT(references.users(), objects.size() / 3) << "nm has shown too little of " << target;
  EXPECT_THAT(references.circles(), IsEmpty());
}

TEST(Layers, TheModelsFilesCallInNoCircle) { expect_no_circle("chipbus_model"); }

// The ROM never calls these. It hands their addresses to Exec or to the CPU, which call back.
TEST(Layers, TheRomsFilesCallInNoCircle) {
  const std::string handed_over =
      "(graphics|trackdisk)_calls|graphics_vblank_server|put_formatted|"
      "exception_(stubs|unhandled)|interrupt_level.|privilege_(violation|stub)";
  expect_no_circle("system_rom", handed_over);
  expect_no_circle("guarded_rom", handed_over);
}

TEST(Layers, ACircleOfThreeFilesIsFound) {
  TempFolder folder;
  folder.write("top.c", "void a(void), c(void); void top(void) { a(); c(); }");
  folder.write("a.c", "void b(void); void a(void) { b(); }");
  folder.write("b.c", "void c(void); void b(void) { c(); }");
  folder.write("c.c", "void a(void); void c(void) { a(); }");
  ASSERT_EQ(run_command({C_COMPILER, "-c", "top.c", "a.c", "b.c", "c.c"}, folder.path()).status, 0);
  const Words objects = {folder / "top.o", folder / "a.o", folder / "b.o", folder / "c.o"};
  EXPECT_THAT(References(objects).circles(), ElementsAre("a.o -(b)-> b.o -(c)-> c.o -(a)-> a.o"));
  EXPECT_THAT(References(objects, "b").circles(), IsEmpty());
}

}  // namespace
}  // namespace chipbus
