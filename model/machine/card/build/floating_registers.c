// cb_verilog_split_floating_registers(), one module at a time.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "machine/card/build/verilog.h"

// `name[...] = value` or `{name, ...} = value`, as a statement or as a declaration's initial value.
typedef struct Assignment {
  const CbToken *target, *sign, *end;
  bool is_initial;
} Assignment;

typedef CB_ARRAY(Assignment) Assignments;

static bool is_one_of(const CbToken *token, const char *const *words) {
  while (*words && !cb_token_is(token, *words)) words++;
  return *words;
}

#define IS_ONE_OF(token, ...) is_one_of(token, (const char *const[]){__VA_ARGS__, NULL})

static int nesting(const CbToken *token) {
  return IS_ONE_OF(token, "(", "[", "{") - IS_ONE_OF(token, ")", "]", "}");
}

// The first comma, semicolon or closing bracket that is not inside brackets opened on the way.
static const CbToken *end_of_expression(const CbToken *token) {
  for (int depth = 0; token->length; token++) {
    depth += nesting(token);
    if (depth < 0 || (depth == 0 && IS_ONE_OF(token, ",", ";"))) break;
  }
  return token;
}

static bool has_z(const CbToken *token) {
  return token->kind == CB_TOKEN_NUMBER &&
         (memchr(token->text, 'z', token->length) || memchr(token->text, 'Z', token->length));
}

// A Z that is only compared with is not assigned.
static bool assigns_z(const Assignment *assignment) {
  for (const CbToken *token = assignment->sign; token < assignment->end; token++) {
    if (IS_ONE_OF(token, "===", "!==")) return false;
    if (has_z(token)) return true;
  }
  return false;
}

static Assignments find_assignments(const CbToken *token, const CbToken *end, bool to_nets) {
  enum { STATEMENT, VARIABLES, NETS } within = STATEMENT;
  Assignments found = {0};
  for (int depth = 0; token < end; token++) {
    depth += nesting(token);
    if (cb_token_is(token, ";")) within = STATEMENT;
    if (IS_ONE_OF(token, "reg", "logic") && within != NETS) within = VARIABLES;
    if (IS_ONE_OF(token, "input", "output", "inout")) within = VARIABLES;
    if (IS_ONE_OF(token, "assign", "wire", "tri", "parameter", "localparam")) within = NETS;
    const bool is_list = cb_token_is(token, "{");
    if ((token->kind != CB_TOKEN_NAME && !is_list) || (within == NETS) != to_nets ||
        (depth > is_list && within == STATEMENT)) {
      continue;
    }

    const CbToken *sign = token;
    while (is_list && (sign == token || cb_token_is(sign, ","))) sign = end_of_expression(sign + 1);
    sign += sign->length != 0;
    while (cb_token_is(sign, "[") && end_of_expression(sign + 1)->length) {
      sign = end_of_expression(sign + 1) + 1;
    }
    if (!IS_ONE_OF(sign, "=", "<=")) continue;
    const Assignment assignment = {token, sign, end_of_expression(sign), within == VARIABLES};
    CB_APPEND(found, assignment);
    depth -= is_list;
    token = assignment.end - 1;
  }
  return found;
}

// Whether a token before the sign is a register that is assigned, and not part of an index.
static bool is_target(const Assignment *assignment, const CbToken *token) {
  return token < assignment->sign && token->kind == CB_TOKEN_NAME &&
         (token == assignment->target || IS_ONE_OF(token - 1, "{", ","));
}

static bool floats(const CbTokens *floating, const CbToken *name) {
  for (const CbToken *each = floating->items; each < floating->items + floating->count; each++) {
    if (each->length == name->length && memcmp(each->text, name->text, name->length) == 0)
      return true;
  }
  return false;
}

static bool touches(const CbTokens *floating, const Assignment *assignment) {
  for (const CbToken *token = assignment->target; token < assignment->sign; token++) {
    if (is_target(assignment, token) && floats(floating, token)) return true;
  }
  return false;
}

// The registers that are given Z, and any that are assigned together with one of those.
static CbTokens find_floating(const Assignments *all) {
  CbTokens floating = {0};
  size_t before;
  do {
    before = floating.count;
    for (const Assignment *each = all->items; each < all->items + all->count; each++) {
      if (!assigns_z(each) && !touches(&floating, each)) continue;
      for (const CbToken *token = each->target; token < each->sign; token++) {
        if (is_target(each, token) && !floats(&floating, token)) CB_APPEND(floating, *token);
      }
    }
  } while (floating.count > before);
  return floating;
}

// Writes a number with every Z digit as all zeros or all ones.
static void put_number(FILE *out, const CbToken *number, bool ones) {
  const char *digits = number->text + 1;
  digits += tolower(*digits) == 's';
  const int base = tolower(*digits);
  const int digit = !ones ? '0' : base == 'h' ? 'f' : base == 'o' ? '7' : '1';
  const char *end = number->text + number->length;
  // A leading Z fills the number's whole width, so invert a leading 0.
  const char *first = digits + (base != 'z') + strspn(digits + 1, " \t");
  const bool all_z = strspn(first, "zZ_") == (size_t)(end - first);
  const bool sized = isdigit((unsigned char)number[-1].text[0]);
  if (ones && all_z) {
    fprintf(out, sized ? "'(~0)" : "'1");
    return;
  }
  for (const char *c = number->text; c < end; c++) fputc(tolower(*c) == 'z' ? digit : *c, out);
}

// Writes the assignment on one line, for the copy in which Z is `level`.
static void put_copy(FILE *out, const Assignment *assignment, int level) {
  for (const CbToken *token = assignment->target; token < assignment->end; token++) {
    if (token->text != token[-1].text + token[-1].length) fputc(' ', out);
    if (has_z(token)) {
      put_number(out, token, level);
    } else {
      fwrite(token->text, 1, token->length, out);
    }
    if (is_target(assignment, token)) fprintf(out, "_z%d", level);
  }
  fputs("; ", out);
}

static void put_both(FILE *out, const Assignment *assignment) {
  fputs("begin ", out);
  put_copy(out, assignment, 0);
  put_copy(out, assignment, 1);
  fputs("end ", out);
}

static void put_buffer(FILE *out, const CbToken *name) {
  static const char text[] =
      "var type(@) @_z0, @_z1; wire [$bits(@)-1:0] @_low = @_z0, @_high = @_z1, @_pad; "
      "for (genvar i = 0; i < $bits(@); i++) "
      "assign @_pad[i] = @_low[i] == @_high[i] ? @_low[i] : 1'bz; assign @ = @_pad; "
      "assign @ = 'z; ";
  for (const char *c = text; *c; c++) {
    fwrite(*c == '@' ? name->text : c, 1, *c == '@' ? name->length : 1, out);
  }
}

// Copies up to `to`. With `blank`, only the ends of lines.
static void copy_to(FILE *out, const char **from, const char *to, bool blank) {
  for (; *from < to; ++*from) {
    if (!blank || **from == '\n') fputc(**from, out);
  }
}

// Verilator passes Z through `assign a = b` only if `a` could float anyway, so this makes it able
// to.
static void put_floating_copies(FILE *out, const Assignments *nets, CbTokens *floating) {
  size_t before;
  do {
    before = floating->count;
    for (const Assignment *each = nets->items; each < nets->items + nets->count; each++) {
      const CbToken *name = each->target, *source = each->sign + 1;
      if (name + 1 != each->sign || floats(floating, name)) continue;
      const bool is_copy = floats(floating, source) && source + 1 == each->end;
      if (is_copy) fprintf(out, "assign %.*s = 'z; ", name->length, name->text);
      if (is_copy || assigns_z(each)) CB_APPEND(*floating, *name);
    }
  } while (floating->count > before);
}

static void rewrite_module(FILE *out, const char **from, const CbToken *first, const CbToken *end) {
  Assignments all = find_assignments(first, end, false);
  Assignments nets = find_assignments(first, end, true);
  CbTokens floating = find_floating(&all);
  const Assignment *const past = all.items + all.count;
  for (const Assignment *each = all.items; each < past; each++) {
    if (!touches(&floating, each)) continue;
    copy_to(out, from, each->is_initial ? each->sign->text : each->target->text, false);
    if (!each->is_initial) put_both(out, each);
    copy_to(out, from, each->end->text + (each->is_initial ? 0 : each->end->length), true);
  }
  copy_to(out, from, end->text, false);
  for (size_t i = 0; i < floating.count; i++) put_buffer(out, &floating.items[i]);
  for (const Assignment *each = all.items; each < past; each++) {
    if (touches(&floating, each) && each->is_initial) {
      fputs("initial ", out);
      put_both(out, each);
    }
  }
  put_floating_copies(out, &nets, &floating);
  free(nets.items);
  free(floating.items);
  free(all.items);
}

void cb_verilog_split_floating_registers(const char *text, FILE *out) {
  CbTokens tokens = cb_verilog_tokens(text);
  const CbToken *first = NULL;
  for (const CbToken *token = tokens.items; token->length; token++) {
    if (cb_token_is(token, "module")) first = token;
    if (cb_token_is(token, "endmodule") && first) rewrite_module(out, &text, first, token);
  }
  fputs(text, out);
  free(tokens.items);
}
