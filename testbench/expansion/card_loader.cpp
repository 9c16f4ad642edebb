// Checks a card module's file, then loads it.
#include "expansion/card_loader.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <gelf.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <stdexcept>

namespace chipbus {
namespace {

constexpr char kEntry[] = "chipbus_create_card_1";
constexpr char kNotAModule[] = "not a card module; build one from RTL with chipbus_add_card()";

struct Descriptor {
  int fd;
  ~Descriptor() { close(fd); }
};

// dlopen() would block on a pipe and crash on a truncated file.
void check_file(const std::string &path) {
  const Descriptor file{open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)};
  struct stat status = {};
  if (file.fd < 0 || fstat(file.fd, &status) != 0) throw std::runtime_error(std::strerror(errno));
  if (!S_ISREG(status.st_mode)) throw std::runtime_error("not a regular file");

  elf_version(EV_CURRENT);
  const std::unique_ptr<Elf, int (*)(Elf *)> elf(elf_begin(file.fd, ELF_C_READ, nullptr), elf_end);
  GElf_Ehdr header;
  if (!elf || !gelf_getehdr(elf.get(), &header) || header.e_type != ET_DYN) {
    throw std::runtime_error(kNotAModule);
  }
  // The linker puts the section headers last.
  if (header.e_shoff + header.e_shnum * header.e_shentsize > static_cast<size_t>(status.st_size)) {
    throw std::runtime_error("the file is truncated");
  }
}

std::unique_ptr<Card> create_card(const std::string &path,
                                  const std::vector<std::string> &plusargs) {
  check_file(path);
  // A bare name would be looked for among the system's libraries. The module is never unloaded,
  // since Verilator's runtime leaves thread-local destructors behind.
  const std::string absolute = std::filesystem::absolute(path);
  void *library = dlopen(absolute.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!library) throw std::runtime_error(dlerror());
  auto *create = reinterpret_cast<decltype(&chipbus_create_card_1)>(dlsym(library, kEntry));
  if (!create) {
    throw std::runtime_error("not a card module for this release; rebuild with chipbus_add_card()");
  }
  std::unique_ptr<Card> card(create(plusargs));
  card->evaluate({});  // runs its initial blocks, and lets it see reset being asserted later
  return card;
}

}  // namespace

std::unique_ptr<Card> load_card(const std::string &module) {
  size_t comma = module.find(",+");
  const std::string path = module.substr(0, comma);
  std::vector<std::string> plusargs;
  while (comma != std::string::npos) {
    const size_t start = comma + 1;
    comma = module.find(",+", start);
    plusargs.push_back(module.substr(start, comma - start));
  }
  try {
    return create_card(path, plusargs);
  } catch (const std::runtime_error &error) {
    throw std::runtime_error("cannot load the card " + path + ": " + error.what());
  }
}

}  // namespace chipbus
