// Puts a report into the page that the build assembled from web/.
#include <string.h>

#include "output/page/page.h"
#include "output/page/palette.h"

extern const char cb_page_template[];

static const char data_slot[] = "@DATA@";

// In JSON a '<' can only be inside a string, where an escape means the same. With none left, no
// text in the report can end the script element that holds it.
static int put_without_markup(const char *text, size_t length, void *stream) {
  for (size_t index = 0; index < length; index++) {
    if (text[index] == '<') {
      fputs("\\u003c", stream);
    } else {
      fputc(text[index], stream);
    }
  }
  return 0;
}

bool cb_write_html(FILE *stream, const json_t *report, CbError *error) {
  (void)error;
  const char *slot = strstr(cb_page_template, data_slot);
  json_t *data = json_pack("{so sO}", "palette", cb_palette_json(), "report", report);
  fwrite(cb_page_template, 1, slot - cb_page_template, stream);
  json_dump_callback(data, put_without_markup, stream, JSON_COMPACT);
  fputs(slot + strlen(data_slot), stream);
  json_decref(data);
  return true;
}
