// Compares names and keywords, whose letter case does not matter.
#include "dos.h"

static char upper_case(char character) {
  return character >= 'a' && character <= 'z' ? (char)(character - 'a' + 'A') : character;
}

bool same_letters(const char *first, const char *second, ULONG length) {
  for (ULONG i = 0; i < length; i++) {
    if (upper_case(first[i]) != upper_case(second[i])) return false;
  }
  return true;
}
