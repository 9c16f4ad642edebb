// Exec's lists, inline for the ROM's own use. list.c offers the same through the jump table.
#ifndef ROM_EXEC_LIST_H
#define ROM_EXEC_LIST_H

#include <exec/lists.h>

// Visits each node. The body must not remove it and carry on.
#define FOR_EACH_NODE(type, node, list)                                         \
  for (__typeof__(type) *(node) = (void *)((struct MinList *)(list))->mlh_Head; \
       ((struct MinNode *)(node))->mln_Succ;                                    \
       (node) = (void *)((struct MinNode *)(node))->mln_Succ)

// A header serves as the node before the first.
static inline void list_insert_after(void *predecessor, void *new_node) {
  struct MinNode *before = predecessor, *node = new_node;
  node->mln_Succ = before->mln_Succ;
  node->mln_Pred = before;
  before->mln_Succ->mln_Pred = node;
  before->mln_Succ = node;
}

static inline void list_add_head(void *list, void *node) { list_insert_after(list, node); }

static inline void list_add_tail(void *list, void *node) {
  list_insert_after(((struct MinList *)list)->mlh_TailPred, node);
}

static inline void list_remove(void *old_node) {
  struct MinNode *node = old_node;
  node->mln_Pred->mln_Succ = node->mln_Succ;
  node->mln_Succ->mln_Pred = node->mln_Pred;
}

// By descending priority, and after its equals.
static inline void list_enqueue(void *list, struct Node *node) {
  void *predecessor = list;
  FOR_EACH_NODE(struct Node, other, list) {
    if (other->ln_Pri < node->ln_Pri) break;
    predecessor = other;
  }
  list_insert_after(predecessor, node);
}

// These two give NULL for an empty list.
static inline void *list_remove_head(void *list) {
  struct MinNode *node = ((struct MinList *)list)->mlh_Head;
  if (!node->mln_Succ) return NULL;
  list_remove(node);
  return node;
}

static inline void *list_remove_tail(void *list) {
  struct MinNode *node = ((struct MinList *)list)->mlh_TailPred;
  if (!node->mln_Pred) return NULL;
  list_remove(node);
  return node;
}

#endif
