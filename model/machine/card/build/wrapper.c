#include "machine/card/build/wrapper.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "machine/card/chip.h"

// Verilator puts __SYM__ before a C++ keyword, and writes an awkward character as __0 and its code.
static char *unmangle(const char *name) {
  static const char keyword[] = "__SYM__";
  if (strncmp(name, keyword, strlen(keyword)) == 0) name += strlen(keyword);
  char *plain = cb_format("%s", name), *end = plain;
  while (*name) {
    unsigned code = (unsigned char)*name;
    int length = 1;
    (void)sscanf(name, "__0%2x%n", &code, &length);
    *end++ = (char)code;
    name += length;
  }
  *end = '\0';
  return plain;
}

// A port is a line such as: VL_INOUT8(&DBUS,15,12);
bool cb_ports_read(const char *header, CbPorts *ports, CbError *error) {
  while ((header = strstr(header, " VL_"))) {
    char direction[8], name[256];
    CbPort port;
    const int fields = sscanf(header++, " VL_%7[INOUT]%*[^&\n]&%255[^,)],%u,%u", direction, name,
                              &port.high_bit, &port.low_bit);
    if (fields < 2) continue;
    if (fields < 4 || port.high_bit - port.low_bit >= CB_MAX_PIN_BITS) {
      return cb_fail(error, "its pin %s is an array, or wider than %d bits", name, CB_MAX_PIN_BITS);
    }
    port.name = unmangle(name);
    port.is_input = strstr(direction, "IN");
    port.is_output = strstr(direction, "OUT");
    CB_APPEND(*ports, port);
  }
  return true;
}

void cb_ports_free(CbPorts *ports) {
  for (size_t i = 0; i < ports->count; i++) free(ports->items[i].name);
  free(ports->items);
}

// Writes a pattern for each port, with its number for "#", its top bit for "^" and its name for
// "@".
static void put_each(FILE *out, const CbPorts *ports, const char *input, const char *output,
                     const char *inout) {
  for (size_t i = 0; i < ports->count; i++) {
    const CbPort *port = &ports->items[i];
    for (const char *c = !port->is_output ? input : port->is_input ? inout : output; *c; c++) {
      if (*c == '#') {
        fprintf(out, "%zu", i);
      } else if (*c == '^') {
        fprintf(out, "%u", port->high_bit - port->low_bit);
      } else if (*c == '@') {
        fputs(port->name, out);
      } else {
        fputc(*c, out);
      }
    }
  }
}

// Verilator gives a top module's ports no enables. So card_pads copies each pad, with the card's
// own enable, to a wire that is pulled up and to one that is not: they agree where the card drives.
// card_slot then drives the other bits of an inout from outside.
void cb_write_slot(FILE *out, const CbCardFile *file, const char *top, const CbPorts *ports) {
#define PAD_PORTS ", inout wire [^:0] pad#, up#, down#"
#define COPIES "  assign up# = pad#;\n  assign down# = pad#;\n"
#define RESULTS ", output wire [31:0] out#, enable#"
#define SENSE                                      \
  "  wire [^:0] pad#, down#;\n  tri1 [^:0] up#;\n" \
  "  wire [^:0] driven# = down# | ~up#;\n"         \
  "  assign out# = 32'(down#);\n  assign enable# = 32'(driven#);\n"
  fputs("// verilator lint_off UNOPTFLAT\nmodule card_pads (input wire unused", out);
  put_each(out, ports, ", input wire [31:0] in#", PAD_PORTS, PAD_PORTS);
  fprintf(out, ");\n  %s #(", top);
  for (size_t i = 0; i < file->parameters.count; i++) {
    const char *parameter = file->parameters.items[i], *equals = strchr(parameter, '=');
    fprintf(out, "%s.%.*s(%s)", i ? ", " : "", (int)(equals - parameter), parameter, equals + 1);
  }
  fputs(") card (", out);
  for (size_t i = 0; i < ports->count; i++) {
    const CbPort *port = &ports->items[i];
    fprintf(out, "%s.\\%s ", i ? ", " : "", port->name);
    fprintf(out, port->is_output ? "(pad%zu)" : "(in%zu[%u:0])", i, port->high_bit - port->low_bit);
  }
  fputs(");\n", out);
  put_each(out, ports, "", COPIES, COPIES);

  fputs("endmodule\n\nmodule card_slot (input wire unused", out);
  put_each(out, ports, ", input wire [31:0] in#", RESULTS, ", input wire [31:0] in#" RESULTS);
  fputs(");\n", out);
  put_each(out, ports, "", SENSE, SENSE "  assign pad# = in#[^:0] & ~driven#;\n");
  fputs("  card_pads pads (.*);\nendmodule\n", out);
}

static void put_string(FILE *out, const char *text) {
  fputc('"', out);
  for (; *text; text++) fprintf(out, isalnum((unsigned char)*text) ? "%c" : "\\%03o", *text & 0xFF);
  fputc('"', out);
}

static void define_string(FILE *out, const char *macro, const char *text) {
  fprintf(out, "#define %s ", macro);
  put_string(out, text);
  fputc('\n', out);
}

void cb_write_pin_table(FILE *out, const CbCardFile *file, const char *name, const CbPorts *ports) {
  define_string(out, "CHIPBUS_CARD_NAME", name);
  define_string(out, "CHIPBUS_CARD_PATH", *file->text ? file->path : "");
  define_string(out, "CHIPBUS_CARD_TEXT", file->text);
  fputs("#define CHIPBUS_CARD_PINS(rtl)", out);
  for (size_t i = 0; i < ports->count; i++) {
    const CbPort *port = &ports->items[i];
    fputs(" \\\n  {", out);
    put_string(out, port->name);
    fprintf(out, ", %u, %u, ", port->high_bit - port->low_bit + 1, port->low_bit);
    fprintf(out, port->is_input ? "&rtl.in%zu, " : "nullptr, ", i);
    fprintf(out, port->is_output ? "&rtl.out%zu, &rtl.enable%zu}," : "nullptr, nullptr},", i, i);
  }
  fputc('\n', out);
}
