#include "machine/card/load.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <gelf.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/file.h"
#include "machine/card/build/build.h"
#include "machine/card/circuit/signals.h"

#define QUOTE(name) #name
#define NAME_OF(macro) QUOTE(macro)
#define NOT_A_MODULE "not a card module; build one from RTL with chipbus_add_card()"

// These ports mark a card for the simple port.
static const char *const simple_pins[] = {"data_i", "data_o", "data_oe_o", "dtack_no", "slave_no"};

// dlopen() would crash on a truncated file. The linker puts the section headers last.
static bool check_module(Elf *elf, size_t size, CbError *error) {
  GElf_Ehdr header;
  if (!gelf_getehdr(elf, &header) || header.e_type != ET_DYN) return cb_fail(error, NOT_A_MODULE);
  return header.e_shoff + header.e_shnum * header.e_shentsize <= size ||
         cb_fail(error, "the file is truncated");
}

static bool classify(const char *path, bool *is_module, CbError *error) {
  const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  struct stat status;
  if (file < 0) return cb_fail(error, "%s: %s", path, strerror(errno));
  bool ok = (fstat(file, &status) == 0 && S_ISREG(status.st_mode)) ||
            cb_fail(error, "not a regular file");
  if (ok) {
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(file, ELF_C_READ, NULL);
    const char *dot = strrchr(path, '.');
    *is_module = elf_kind(elf) == ELF_K_ELF || (dot && strcmp(dot, ".so") == 0);
    ok = !*is_module || check_module(elf, status.st_size, error);
    elf_end(elf);
  }
  close(file);
  return ok || cb_blame_file(path, 0, error);
}

// A module is never unloaded, since Verilator's runtime leaves thread-local destructors behind.
static CbChip *create_chip(const char *path, const CbStrings *plusargs, CbError *error) {
  // A bare name would be looked for among the system's libraries.
  char *explicit = cb_format("%s%s", path[0] == '/' ? "" : "./", path);
  void *library = dlopen(explicit, RTLD_NOW | RTLD_LOCAL);
  free(explicit);
  CbChipMaker *make = library ? (CbChipMaker *)dlsym(library, NAME_OF(CB_CHIP_MAKER)) : NULL;
  if (make) return make(plusargs->count, (const char *const *)plusargs->items);
  if (library) {
    cb_fail(error, "%s: not a card module for this release; rebuild with chipbus_add_card()", path);
  } else {
    cb_fail(error, "%s", dlerror());  // which names the file
  }
  return NULL;
}

static bool load_chip(const char *path, const CbStrings *plusargs, CbLoadedCard *card,
                      CbError *error) {
  bool is_module = false;
  if (!classify(path, &is_module, error)) return false;
  if (is_module) {
    const CbChip *chip = card->chip = create_chip(path, plusargs, error);
    return chip && cb_card_file_parse(&card->file, *chip->card_text ? chip->card_path : path,
                                      chip->card_text, error);
  }
  char *module =
      cb_card_file_read(&card->file, path, error) ? cb_card_build(&card->file, error) : NULL;
  if (module) card->chip = create_chip(module, plusargs, error);
  free(module);
  return card->chip;
}

static bool has_simple_port(const CbChip *chip) {
  size_t found = 0;
  for (size_t pin = 0; pin < chip->pin_count; pin++) {
    for (size_t i = 0; i < CB_COUNT_OF(simple_pins); i++) {
      found += strcmp(chip->pins[pin].name, simple_pins[i]) == 0;
    }
  }
  return found == CB_COUNT_OF(simple_pins);
}

// The simple port's data is one-way, which a buffer that only ever drives outward makes two-way.
// Its cards may have more inputs, which are low.
static bool wire_simple_port(CbLoadedCard *card, CbError *error) {
  char *text = cb_format("pin data_i=BUS_D\nopen data_o\nbuffer card=data_o oe=!data_oe_o dir=1\n");
  for (size_t i = 0; i < card->chip->pin_count; i++) {
    const CbChipPin *pin = &card->chip->pins[i];
    if (cb_port_signal(pin->name).wires) continue;
    char *longer = cb_format(pin->in ? "%spin %s=0\n" : "%sopen %s\n", text, pin->name);
    free(text);
    text = longer;
  }
  char *name = cb_format("the simple port of %s", card->file.path);
  cb_card_file_free(&card->file);
  const bool ok = cb_card_file_parse(&card->file, name, text, error);
  free(name);
  free(text);
  card->file.connector = CB_CONNECTOR_SIMPLE;
  return ok;
}

static bool wire(CbLoadedCard *card, CbError *error) {
  const CbCardFile *file = &card->file;
  if (!file->connector && !file->wiring.count && has_simple_port(card->chip) &&
      !wire_simple_port(card, error)) {
    return false;
  }
  card->circuit = cb_circuit_create(file, card->chip, &card->loose, error);
  if (!card->circuit) return false;
  const bool has_slave = cb_circuit_output_lines(card->circuit) & CB_LINE_SLAVE_N;
  card->connector = file->connector ? file->connector
                    : has_slave     ? CB_CONNECTOR_ZORRO
                                    : CB_CONNECTOR_SOCKET;
  return card->connector == CB_CONNECTOR_SOCKET || has_slave ||
         cb_fail(error,
                 "%s: a Zorro II card needs an output on SLAVE; say which with 'pin NAME=SLAVEn'",
                 file->path);
}

static char *up_to_plusarg(const char *text) {
  const char *comma = strstr(text, ",+");
  return cb_duplicate(text, comma ? (size_t)(comma - text) : strlen(text));
}

char *cb_card_module_path(const char *module) { return up_to_plusarg(module); }

bool cb_card_load(const char *module, CbLoadedCard *card, CbError *error) {
  char *path = cb_card_module_path(module);
  CbStrings plusargs = {0};
  for (const char *comma = strstr(module, ",+"); comma; comma = strstr(comma + 1, ",+")) {
    CB_APPEND(plusargs, up_to_plusarg(comma + 1));
  }
  CbError cause;
  const bool ok = load_chip(path, &plusargs, card, &cause) && wire(card, &cause);
  if (!ok) cb_fail(error, "cannot load the card: %s", cause.message);
  cb_strings_free(&plusargs);
  free(path);
  return ok;
}

void cb_card_unload(CbLoadedCard *card) {
  cb_circuit_destroy(card->circuit);
  if (card->chip) card->chip->destroy(card->chip);
  cb_card_file_free(&card->file);
  cb_strings_free(&card->loose);
}
