// The state of ReadArgs().
#ifndef DOS_RDARGS_H
#define DOS_RDARGS_H

#include <exec/types.h>

struct CSource {
  STRPTR CS_Buffer;
  LONG CS_Length;
  LONG CS_CurChr;
};

struct RDArgs {
  struct CSource RDA_Source;  // the line to parse, in place of the program's own
  LONG RDA_DAList;            // private
  STRPTR RDA_Buffer;
  LONG RDA_BufSiz;
  STRPTR RDA_ExtHelp;
  LONG RDA_Flags;
};

#endif
