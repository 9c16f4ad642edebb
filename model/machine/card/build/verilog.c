#include "machine/card/build/verilog.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool starts(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

static const char *after(const char *text, const char *end) {
  const char *found = strstr(text, end);
  return found ? found + strlen(end) : text + strlen(text);
}

static const char *skip_space(const char *text) {
  for (;;) {
    if (isspace((unsigned char)*text)) {
      text++;
    } else if (starts(text, "//") || starts(text, "`line")) {
      text = after(text, "\n");
    } else if (starts(text, "/*")) {
      text = after(text + 2, "*/");
    } else if (starts(text, "(*") && text[2 + strspn(text + 2, " \t")] != ')') {
      text = after(text + 2, "*)");
    } else {
      return text;
    }
  }
}

static const char *skip_word(const char *text) {
  while (isalnum((unsigned char)*text) || *text == '_' || *text == '$') text++;
  return text;
}

// The size of a number such as 4'bZ is a token of its own.
static const char *skip_token(const char *text, CbTokenKind *kind) {
  *kind = CB_TOKEN_OTHER;
  if (*text == '"') {
    for (text++; *text && *text != '"' && *text != '\n'; text++) text += *text == '\\' && text[1];
    return text + (*text == '"');
  }
  if (*text == '\'' && isalnum((unsigned char)text[1])) {
    *kind = CB_TOKEN_NUMBER;
    const char *end = skip_word(text + 1);
    const bool base_only = end == text + 2 && strchr("bodhBODH", text[1]);
    return base_only ? skip_word(end + strspn(end, " \t")) : end;
  }
  if (*text == '`' || isdigit((unsigned char)*text)) return skip_word(text + 1);
  if (*text == '\\' || skip_word(text) > text) {
    *kind = CB_TOKEN_NAME;
    return *text == '\\' ? text + strcspn(text, " \t\r\n") : skip_word(text);
  }
  if (strchr("<>=!", *text)) return text + 1 + strspn(text + 1, "=");
  return text + 1;
}

CbTokens cb_verilog_tokens(const char *text) {
  CbTokens tokens = {0};
  while (*(text = skip_space(text))) {
    CbTokenKind kind;
    const char *end = skip_token(text, &kind);
    CB_APPEND(tokens, (CbToken){kind, text, (int)(end - text)});
    text = end;
  }
  CB_APPEND(tokens, (CbToken){CB_TOKEN_OTHER, text, 0});
  return tokens;
}

bool cb_token_is(const CbToken *token, const char *text) {
  return strncmp(token->text, text, token->length) == 0 && !text[token->length];
}

static void add_once(CbStrings *names, const CbToken *token) {
  char *name = cb_duplicate(token->text, token->length);
  if (!cb_strings_have(names, name)) cb_strings_add(names, name);
  free(name);
}

void cb_verilog_modules(const char *text, CbStrings *defined, CbStrings *used) {
  CbTokens tokens = cb_verilog_tokens(text);
  for (const CbToken *token = tokens.items; token->length; token++) {
    if (token->kind != CB_TOKEN_NAME) continue;
    const bool before_name = token[1].kind == CB_TOKEN_NAME;
    if (cb_token_is(token, "module") && before_name) {
      add_once(defined, ++token);
    } else if (cb_token_is(token, "endmodule") && cb_token_is(token + 1, ":") && token[2].length) {
      token += 2;
    } else if (cb_token_is(token + 1, "#") ||
               (before_name && (cb_token_is(token + 2, "(") || cb_token_is(token + 2, "[")))) {
      add_once(used, token);
    }
  }
  free(tokens.items);
}
