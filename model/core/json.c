#include "core/json.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/file.h"
#include "core/suggest.h"

// ---- Paths ----

// The furthest that a search got, for the message when it fails.
typedef struct DeadEnd {
  const json_t *parent;
  const char *rest;
} DeadEnd;

const char *cb_json_entry_name(const json_t *entry) {
  static const char *const keys[] = {"name", "kind", "channel"};
  for (size_t i = 0; i < CB_COUNT_OF(keys); i++) {
    const char *name = json_string_value(json_object_get(entry, keys[i]));
    if (name) return name;
  }
  return NULL;
}

static json_t *child(const json_t *parent, const char *key, size_t length) {
  if (length > 2 && key[0] == '[' && key[length - 1] == ']') {
    key++;
    length -= 2;
  }
  if (json_is_object(parent)) return json_object_getn(parent, key, length);
  if (length > 0 && strspn(key, "0123456789") == length) {
    return json_array_get(parent, strtoull(key, NULL, 10));
  }
  size_t index;
  json_t *entry;
  json_array_foreach(parent, index, entry) {
    const char *name = cb_json_entry_name(entry);
    if (name && strlen(name) == length && memcmp(name, key, length) == 0) return entry;
  }
  return NULL;
}

// A key may hold dots, so each place where one could end is tried in turn.
static json_t *search(const json_t *parent, const char *path, DeadEnd *dead_end) {
  if (!*path) return (json_t *)parent;
  if (path >= dead_end->rest) *dead_end = (DeadEnd){parent, path};
  for (const char *end = path; *end;) {
    end += 1 + strcspn(end + 1, ".[");
    json_t *next = child(parent, path, end - path);
    json_t *found = next ? search(next, end + (*end == '.'), dead_end) : NULL;
    if (found) return found;
  }
  return NULL;
}

json_t *cb_json_find(const json_t *root, const char *path) {
  return search(root, path, &(DeadEnd){root, path});
}

static const char *closest_key(const json_t *parent, const char *typed) {
  CbSuggestion suggestion = {.typed = typed};
  const char *key;
  size_t index;
  json_t *value;
  json_object_foreach((json_t *)parent, key, value) cb_suggestion_offer(&suggestion, key);
  json_array_foreach(parent, index, value) {
    if (cb_json_entry_name(value)) cb_suggestion_offer(&suggestion, cb_json_entry_name(value));
  }
  return suggestion.best;
}

json_t *cb_json_require(const json_t *root, const char *path, CbError *error) {
  DeadEnd dead_end = {root, path};
  json_t *found = search(root, path, &dead_end);
  if (found) return found;
  int length = (int)strcspn(dead_end.rest, ".");
  char *typed = cb_format("%.*s", length, dead_end.rest);
  const char *meant = closest_key(dead_end.parent, typed);
  if (meant) {
    cb_fail(error, "the report has no '%s'; did you mean '%.*s%s%s'?", path,
            (int)(dead_end.rest - path), path, meant, dead_end.rest + length);
  } else {
    cb_fail(error, "the report has no '%.*s'", (int)(dead_end.rest - path) + length, path);
  }
  free(typed);
  return NULL;
}

int64_t cb_json_integer(const json_t *root, const char *path) {
  return json_integer_value(cb_json_find(root, path));
}

double cb_json_number(const json_t *root, const char *path) {
  return json_number_value(cb_json_find(root, path));
}

const char *cb_json_string(const json_t *root, const char *path) {
  const char *text = json_string_value(cb_json_find(root, path));
  return text ? text : "";
}

bool cb_json_has(const json_t *root, const char *path) {
  const json_t *value = cb_json_find(root, path);
  return value && !json_is_null(value);
}

// ---- Files ----

static const char *skip_blank(const char *text) { return text + strspn(text, " \t\n"); }

static bool refuse(const char *path, const char *text, const char *start, const json_error_t *fault,
                   CbError *error) {
  int line = fault->line;
  for (; text < start; text++) line += *text == '\n';
  if (json_error_code(fault) == json_error_invalid_utf8) {
    return cb_fail(error, "%s:%d: not UTF-8 or UTF-16; save it again as UTF-8", path, line);
  }
  return cb_fail(error, "%s:%d: not valid JSON: %s", path, line, fault->text);
}

static bool parse_all(const char *path, const char *text, size_t size, json_t *roots,
                      CbError *error) {
  for (const char *at = skip_blank(text); at < text + size;) {
    json_error_t fault;
    json_t *root = json_loadb(at, text + size - at, JSON_DISABLE_EOF_CHECK, &fault);
    if (!root) return refuse(path, text, at, &fault, error);
    json_array_append_new(roots, root);
    at = skip_blank(at + fault.position);
  }
  return json_array_size(roots) > 0 || cb_fail(error, "%s: it is empty", path);
}

json_t *cb_json_read_all(const char *path, CbError *error) {
  if (strcmp(path, "-") == 0) path = "/dev/stdin";
  char *text = cb_read_text(path, CB_MAX_JSON_BYTES, error);
  if (!text) return NULL;
  json_t *roots = json_array();
  bool ok = parse_all(path, text, strlen(text), roots, error);
  free(text);
  if (ok) return roots;
  json_decref(roots);
  return NULL;
}

json_t *cb_json_read(const char *path, CbError *error) {
  json_t *roots = cb_json_read_all(path, error), *root = NULL;
  if (json_array_size(roots) == 1) {
    root = json_incref(json_array_get(roots, 0));
  } else if (roots) {
    cb_fail(error, "%s: it holds %zu JSON documents, not one", path, json_array_size(roots));
  }
  json_decref(roots);
  return root;
}

void cb_json_write(FILE *stream, const json_t *root) {
  enum { DIGITS = 12 };  // enough for any measurement, and 0.1 stays 0.1
  json_dumpf(root, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(DIGITS) | JSON_ENCODE_ANY);
  fputc('\n', stream);
}
