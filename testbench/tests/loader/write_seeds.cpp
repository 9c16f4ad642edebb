// write_seeds FOLDER: writes each fuzz target's first inputs in a folder of its name.
#include <sys/stat.h>

#include <fstream>

#include "tests/loader/samples.h"
#include "tests/support/dos_disk_writer.h"

namespace chipbus {
namespace {

Bytes boot_block() {
  Bytes block = boot_disk(words({0x7000, 0x4E75}));
  block.resize(kBootBlockBytes);
  return block;
}

Bytes from_the_root() {
  const Bytes disk =
      dos_disk("command", HunkFile().code(words({0x4E75})).bytes(), CB_OLD_FILE_SYSTEM);
  const uint8_t *root = &disk[size_t{CB_DOS_ROOT_BLOCK} * CB_SECTOR_BYTES];
  return {root, root + size_t{7} * CB_SECTOR_BYTES};
}

// Each ROM tag has its name straight after it.
Bytes system_rom() {
  Bytes rom = longs({0x11114EF9, 0xF80008});
  for (const std::string name : {"exec", "dos", "graphics", "intuition"}) {
    const auto tag = uint32_t(0xF80000 + rom.size());
    rom = padded(rom + words({0x4AFC}) + longs({tag, 0, 0, tag + 26, 0, 0}) +
                 text(name + ".library") + Bytes(1));
  }
  return rom + longs({0x40000, 0, 0, 0, 0});
}

// MULU.L, DIVS.L, BFINS, CAS, CAS2, CHK2, MOVEC to CACR, a memory-indirect MOVE, PACK, CALLM, RTE.
Bytes code_for_68020() {
  return longs({1, 2, 3, 4, 0x80000000, ~0U, 31, 0, 0x800, 0x801, 0x1802, 0x500000, 0, 0, 0,
                0x1234567}) +
         words({0x4C01, 0x0402, 0x4C45, 0x4C03, 0xEFD1, 0x19A2, 0x0ED0, 0x0081,
                0x0EFC, 0x8080, 0x90C1, 0x04D2, 0x1800, 0x4E7B, 0x0002, 0x2030,
                0x1D26, 0x0004, 0x0008, 0x8348, 0x3030, 0x06D0, 0x0004, 0x4E73});
}

// A window, eight planes in HAM with wide fetches, a colour, a sprite, and data for both.
Bytes register_writes() {
  Bytes bytes = {0x0A};
  const std::pair<int, uint16_t> writes[] = {{0x08E, 0x2C81}, {0x090, 0x2CC1}, {0x100, 0x0811},
                                             {0x1FC, 0x000F}, {0x102, 0x4455}, {0x106, 0x2C62},
                                             {0x182, 0x0F84}, {0x140, 0x2C60}, {0x144, 0xF0F0},
                                             {0x11E, 0x3C3C}, {0x110, 0xAAAA}};
  for (const auto &[reg, data] : writes) bytes = bytes + Bytes{7, uint8_t(reg / 2)} + words({data});
  return bytes;
}

constexpr char kBuilding[] =
    "source \"a b.v\" *.v\ninclude .\ntop noise\ndefine A=1\nparameter B = 2\nbus zorro\n"
    "autoconfig off\nrange $C00000-$D7FFFF ram\nallow card-slave-late\nopen WIDE\npin CLK=!7M\n";
constexpr char kStaticParts[] =
    "sram address=A[9:1] ce=CMD[0] oe=CMD[1] we=RW ub=UDSn lb=LDSn\n"
    "rom data=D[15:8] address=MA,A[3:1] ce=CMD[2] file=card\n";
constexpr char kDynamicParts[] =
    "buffer card=ram oe=CMD[5]\nmux select=CMD[4] low=A[4:1] high=A[8:5] out=M\n"
    "dram data=ram address=M columns=3 ras=CMD[0] cas=CMD[1] we=CMD[2] refresh=1\n";
constexpr char kSynchronousParts[] =
    "oscillator CLK 14MHz\n"
    "sdram clk=CLK ras=CMD[2] cas=CMD[1] we=CMD[0] cke=CMD[3] bank=CMD[5:4] address=MA,A[2:1] "
    "columns=3\n";

}  // namespace
}  // namespace chipbus

int main(int argc, char **argv) {
  using namespace chipbus;
  if (argc != 2) return 2;
  const std::pair<const char *, Bytes> seeds[] = {
      {"programs", every_record()},
      {"programs", boot_block()},
      {"programs", text("%-08.3ld %*s %hx PROGDIR:a//b")},
      {"disks", from_the_root()},
      {"systems", system_rom()},
      {"states", Bytes(64)},
      {"scripts", text("\xEF\xBB\xBF"
                       "40:LMB, ctrl # so\r\n5-9:right,key=$45\n$10:mouse=30/-10\r")},
      {"scripts", words({0xFEFF, '4', ':', 'e', 's', 'c', '\n'})},
      {"cards", text(kBuilding)},
      {"cards", text(kStaticParts)},
      {"cards", text(kDynamicParts)},
      {"cards", text(kSynchronousParts)},
      {"68020", code_for_68020()},
      {"picture", register_writes()},
  };
  for (const auto &seed : seeds) {
    const std::string folder = std::string(argv[1]) + "/" + seed.first;
    mkdir(folder.c_str(), 0777);
    std::ofstream file(folder + "/" + std::to_string(&seed - seeds), std::ios::binary);
    if (!(file << std::string(seed.second.begin(), seed.second.end()))) return 1;
  }
  return 0;
}
