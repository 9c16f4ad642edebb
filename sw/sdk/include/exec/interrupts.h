// Interrupt handlers and servers.
#ifndef EXEC_INTERRUPTS_H
#define EXEC_INTERRUPTS_H

#include <exec/lists.h>

struct Interrupt {
  struct Node is_Node;
  APTR is_Data;  // arrives in a1
  void (*is_Code)(void);
};

struct IntVector {
  APTR iv_Data;
  void (*iv_Code)(void);
  struct Node *iv_Node;
};

struct SoftIntList {
  struct List sh_List;
  UWORD sh_Pad;
};

#endif
