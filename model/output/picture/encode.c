#include "output/picture/encode.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "core/json.h"

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static json_t *base64(const uint8_t *bytes, size_t size) {
  char *text = cb_alloc(size / 3 + 2, 4), *out = text;
  for (size_t at = 0; at < size; at += 3) {
    uint32_t group = 0;
    for (size_t i = at; i < at + 3; i++) group = group << 8 | (i < size ? bytes[i] : 0);
    for (size_t i = 0; i < 4; i++)
      *out++ = at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=';
  }
  json_t *string = json_string(text);
  free(text);
  return string;
}

json_t *cb_screen_json(const CbScreen *screen) {
  if (!screen->pixels) return json_null();
  png_image image = {.version = PNG_IMAGE_VERSION,
                     .width = screen->width,
                     .height = screen->height,
                     .format = PNG_FORMAT_RGB};
  const size_t count = (size_t)screen->width * screen->height;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  uint8_t *guns = cb_alloc(count, 3), *file = cb_alloc(size, 1);
  for (size_t i = 0; i < 3 * count; i++) guns[i] = screen->pixels[i / 3] >> (16 - i % 3 * 8);
  // With room for any image, it can only run out of memory.
  cb_allocated(png_image_write_to_memory(&image, file, &size, false, guns, 0, NULL) ? file : NULL);
  json_t *json = json_pack("{sI si si so}", "frame", (json_int_t)screen->frame, "width",
                           screen->width, "height", screen->height, "png", base64(file, size));
  free(guns);
  free(file);
  return json;
}

bool cb_write_screenshot(FILE *stream, const json_t *report, CbError *error) {
  const char *text = cb_json_string(report, "screens.last.png");
  if (!*text) return cb_fail(error, "--screenshot: the run ended before its first frame did");
  uint32_t group = 0;
  for (int bits = 0; *text && *text != '='; text++) {
    group = group << 6 | (uint32_t)(strchr(digits, *text) - digits);
    bits += 6;
    if (bits >= 8) fputc((int)(group >> (bits -= 8) & 0xFF), stream);
  }
  return true;
}
