// The list calls.
#include "groups.h"

static struct List list;

// The first letters of the names, after checking that the backward links agree.
static const char *order(void) {
  static char letters[8];
  char *end = letters;
  for (const struct Node *node = list.lh_Head; node->ln_Succ; node = node->ln_Succ) {
    CHECK(node->ln_Succ->ln_Pred == node && node->ln_Pred->ln_Succ == node);
    *end++ = *node->ln_Name;
  }
  *end = '\0';
  return letters;
}

void test_lists(void) {
  static struct Node a = {.ln_Pri = 5, .ln_Name = "a"}, b = {.ln_Pri = -5, .ln_Name = "b"},
                     c = {.ln_Pri = 5, .ln_Name = "c"}, other_a = {.ln_Pri = 9, .ln_Name = "a"};
  NewList(&list);
  CHECK(IsListEmpty(&list) && !RemHead(&list) && !RemTail(&list));
  AddTail(&list, &a);
  AddHead(&list, &b);
  Insert(&list, &c, &b);
  Insert(&list, &other_a, NULL);
  CHECK_TEXT(order(), "abca");
  CHECK(FindName(&list, "a") == &other_a && FindName((struct List *)&other_a, "a") == &a);
  CHECK(FindName(&list, "A") == NULL && FindName(&list, "") == NULL);

  Remove(&b);
  CHECK(RemTail(&list) == &a && RemHead(&list) == &other_a && RemHead(&list) == &c);
  CHECK(IsListEmpty(&list));

  Enqueue(&list, &b);
  Enqueue(&list, &c);
  Enqueue(&list, &a);
  Enqueue(&list, &other_a);
  CHECK_TEXT(order(), "acab");
}
