// Reads values out of a report, or any JSON tree, by path; and reads and writes JSON files.
//
// A path is keys joined by dots: "cpu.stall_clocks". In a list, a key is an index ("findings.0" or
// "findings[0]") or an entry's `name`, `kind` or `channel` ("stalls.by_function.main.clocks").
// Keys may themselves hold dots and spaces.
#ifndef CHIPBUS_CORE_JSON_H
#define CHIPBUS_CORE_JSON_H

#include <jansson.h>
#include <stdint.h>
#include <stdio.h>

#include "chipbus/error.h"

CB_BEGIN_API

enum { CB_MAX_JSON_BYTES = 64 << 20 };

// The value, or NULL. `root` may be NULL. An empty path gives the root.
json_t *cb_json_find(const json_t *root, const char *path);
// The same, with a message that says where the path goes wrong and what was probably meant.
json_t *cb_json_require(const json_t *root, const char *path, CbError *error);
// What names an entry of a list, or NULL.
const char *cb_json_entry_name(const json_t *entry);

// These give 0, or "", for a value that is missing or of another type.
int64_t cb_json_integer(const json_t *root, const char *path);
double cb_json_number(const json_t *root, const char *path);
const char *cb_json_string(const json_t *root, const char *path);
// True if the value is there and is not null.
bool cb_json_has(const json_t *root, const char *path);

// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, as editors and shells save it.
json_t *cb_json_read(const char *path, CbError *error);
// The same for documents one after another, which it gives as a list. "-" is standard input.
json_t *cb_json_read_all(const char *path, CbError *error);
// Indented, with a final newline.
void cb_json_write(FILE *stream, const json_t *root);

CB_END_API

#endif
