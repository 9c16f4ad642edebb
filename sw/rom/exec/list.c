// The list calls.
#include "exec/list.h"

#include <string.h>

void exec_insert(struct List *list, struct Node *node, struct Node *predecessor) {
  if (!predecessor)
    list_add_head(list, node);
  else if (!predecessor->ln_Succ)  // the header's tail node, where a walk ends
    list_add_tail(list, node);
  else
    list_insert_after(predecessor, node);
}

void exec_add_head(struct List *list, struct Node *node) { list_add_head(list, node); }
void exec_add_tail(struct List *list, struct Node *node) { list_add_tail(list, node); }
void exec_enqueue(struct List *list, struct Node *node) { list_enqueue(list, node); }
void exec_remove(struct Node *node) { list_remove(node); }
struct Node *exec_rem_head(struct List *list) {
  return list_remove_head(list);
}
struct Node *exec_rem_tail(struct List *list) {
  return list_remove_tail(list);
}

// `start` may be a node, to find the next one of the same name.
struct Node *exec_find_name(struct List *start, const char *name) {
  FOR_EACH_NODE(struct Node, node, start) {
    if (node->ln_Name && strcmp(node->ln_Name, name) == 0) return node;
  }
  return NULL;
}
