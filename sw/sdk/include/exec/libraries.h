// The head of a library's base. Its jump table lies below it.
#ifndef EXEC_LIBRARIES_H
#define EXEC_LIBRARIES_H

#include <exec/nodes.h>

struct Library {
  struct Node lib_Node;
  UBYTE lib_Flags;
  UBYTE lib_pad;
  UWORD lib_NegSize;
  UWORD lib_PosSize;
  UWORD lib_Version;
  UWORD lib_Revision;
  APTR lib_IdString;
  ULONG lib_Sum;
  UWORD lib_OpenCnt;
};

#define LIB_VECTSIZE 6
#define LIB_OPEN (-6)
#define LIB_CLOSE (-12)
#define LIB_EXPUNGE (-18)

#endif
