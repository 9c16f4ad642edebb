// write_seeds FOLDER: writes the fuzzer's first inputs.
#include <fstream>

#include "tests/loader/samples.h"

int main(int argc, char **argv) {
  using namespace chipbus;
  if (argc != 2) return 2;
  Bytes boot_block = boot_disk(words({0x7000, 0x4E75}));
  boot_block.resize(kBootBlockBytes);
  const std::pair<const char *, Bytes> seeds[] = {{"hunk", every_record()},
                                                  {"disk", boot_block},
                                                  {"text", text("%-08.3ld %*s %hx PROGDIR:a//b")}};
  for (const auto &[name, bytes] : seeds) {
    std::ofstream file(std::string(argv[1]) + "/" + name, std::ios::binary);
    if (!(file << std::string(bytes.begin(), bytes.end()))) return 1;
  }
  return 0;
}
