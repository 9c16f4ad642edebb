// List headers. A header doubles as the nodes before the first and after the last, so a walk ends
// at the node whose successor is NULL.
#ifndef EXEC_LISTS_H
#define EXEC_LISTS_H

#include <exec/nodes.h>

struct MinList {
  struct MinNode *mlh_Head;
  struct MinNode *mlh_Tail;
  struct MinNode *mlh_TailPred;
};

struct List {
  struct Node *lh_Head;
  struct Node *lh_Tail;
  struct Node *lh_TailPred;
  UBYTE lh_Type;
  UBYTE l_pad;
};

#define IsListEmpty(list) ((list)->lh_TailPred == (struct Node *)(list))

static inline void NewMinList(struct MinList *list) {
  list->mlh_Head = (struct MinNode *)&list->mlh_Tail;
  list->mlh_Tail = NULL;
  list->mlh_TailPred = (struct MinNode *)list;
}

static inline void NewList(struct List *list) { NewMinList((struct MinList *)list); }

#endif
