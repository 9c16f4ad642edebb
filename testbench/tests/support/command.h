// For tests that work as a user does: a temporary folder, and commands run with their output kept.
#ifndef CHIPBUS_TESTS_SUPPORT_COMMAND_H
#define CHIPBUS_TESTS_SUPPORT_COMMAND_H

#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace chipbus {

// A suite that runs it says `DEPENDS chipbus`.
inline constexpr const char *kExecutable = CHIPBUS_BINARY_DIR "/chipbus";

inline std::string read_file(const std::string &path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

// Removed, with all it holds, when it goes out of scope.
class TempFolder {
 public:
  TempFolder() {
    const char *parent = std::getenv("TMPDIR");
    path_ = std::string(parent && *parent ? parent : "/tmp") + "/chipbus-test-XXXXXX";
    if (!mkdtemp(path_.data())) throw std::runtime_error("cannot make " + path_);
  }
  TempFolder(const TempFolder &) = delete;
  TempFolder &operator=(const TempFolder &) = delete;
  ~TempFolder() {
    constexpr int kOpenFolders = 16;
    auto remove = [](const char *path, const struct stat *, int, FTW *) {
      return std::remove(path);
    };
    nftw(path_.c_str(), remove, kOpenFolders, FTW_DEPTH | FTW_PHYS);
  }

  const std::string &path() const { return path_; }
  std::string operator/(const std::string &name) const { return path_ + "/" + name; }
  std::string read(const std::string &name) const { return read_file(*this / name); }

  // Takes a string or a vector of bytes, and returns the file's path.
  template <typename Bytes = std::string>
  std::string write(const std::string &name, const Bytes &bytes) const {
    std::ofstream(*this / name, std::ios::binary) << std::string(bytes.begin(), bytes.end());
    return *this / name;
  }
  std::string write(const std::string &name, const char *text) const {
    return write(name, std::string(text));
  }

  // What it holds, hidden files too, in order.
  std::vector<std::string> names() const {
    std::vector<std::string> names;
    DIR *folder = opendir(path_.c_str());
    while (const dirent *entry = readdir(folder)) {
      std::string name = entry->d_name;
      if (name != "." && name != "..") names.push_back(name);
    }
    closedir(folder);
    std::sort(names.begin(), names.end());
    return names;
  }

 private:
  std::string path_;
};

struct CommandResult {
  int status;  // 128 plus the signal, if one ended it
  std::string out, err;
};

inline std::ostream &operator<<(std::ostream &stream, const CommandResult &result) {
  return stream << "status " << result.status << "\n--- stdout\n"
                << result.out << "--- stderr\n"
                << result.err;
}

// Runs a command found on the PATH, with no shell and no input, in `folder`.
inline CommandResult run_command(const std::vector<std::string> &words,
                                 const std::string &folder = ".") {
  constexpr int kCannotRun = 127, kSignalled = 128;
  std::vector<char *> argv(words.size() + 1);
  for (size_t i = 0; i < words.size(); i++) argv[i] = const_cast<char *>(words[i].c_str());
  TempFolder captured;
  const std::string out = captured.write("out", ""), err = captured.write("err", "");
  pid_t child = fork();
  if (child == 0) {
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(open(out.c_str(), O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
    dup2(open(err.c_str(), O_WRONLY | O_CLOEXEC), STDERR_FILENO);
    if (chdir(folder.c_str()) == 0) execvp(argv[0], argv.data());
    std::perror(argv[0]);
    _exit(kCannotRun);
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0) {
    throw std::runtime_error("cannot run " + words[0]);
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : kSignalled + WTERMSIG(status), read_file(out),
          read_file(err)};
}

// Runs the real executable: `run_chipbus({"run", "--frames", "2"})`.
inline CommandResult run_chipbus(std::vector<std::string> words, const std::string &folder = ".") {
  words.insert(words.begin(), kExecutable);
  return run_command(words, folder);
}

}  // namespace chipbus

#endif
