#include "core/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>

enum { LONGEST = 48, SHORTEST_PREFIX = 3 };

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }
static bool same(char a, char b) { return tolower((unsigned char)a) == tolower((unsigned char)b); }

// How many insertions, deletions, changes and swaps of neighbours turn one word into the other.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
  size_t cost[LONGEST + 1][LONGEST + 1];
  for (size_t i = 0; i <= a_length; i++) {
    for (size_t j = 0; j <= b_length; j++) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                           cost[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
      if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
        cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a_length][b_length];
}

void cb_suggestion_offer(CbSuggestion *suggestion, const char *name) {
  size_t typed_length = strlen(suggestion->typed), length = strlen(name);
  if (typed_length > LONGEST || length > LONGEST) return;
  size_t distance = edit_distance(suggestion->typed, typed_length, name, length);
  bool abbreviated =
      typed_length >= SHORTEST_PREFIX && strncasecmp(suggestion->typed, name, typed_length) == 0;
  if (!abbreviated && distance > (typed_length + 1) / 3) return;
  if (suggestion->best && distance >= suggestion->distance) return;
  suggestion->best = name;
  suggestion->distance = distance;
}
