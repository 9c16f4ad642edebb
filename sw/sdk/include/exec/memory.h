// The allocator's structures and flags.
#ifndef EXEC_MEMORY_H
#define EXEC_MEMORY_H

#include <exec/nodes.h>

// A run of free memory, which holds its own description.
struct MemChunk {
  struct MemChunk *mc_Next;
  ULONG mc_Bytes;
};

// A region of RAM.
struct MemHeader {
  struct Node mh_Node;
  UWORD mh_Attributes;
  struct MemChunk *mh_First;
  APTR mh_Lower;
  APTR mh_Upper;  // exclusive
  ULONG mh_Free;
};

struct MemEntry {
  union {
    ULONG meu_Reqs;
    APTR meu_Addr;
  } me_Un;
  ULONG me_Length;
};
#define me_un me_Un
#define me_Reqs me_Un.meu_Reqs
#define me_Addr me_Un.meu_Addr

struct MemList {
  struct Node ml_Node;
  UWORD ml_NumEntries;
  struct MemEntry ml_ME[1];  // the others follow it
};
#define ml_me ml_ME

// Requirements: a region must have every one that is asked for.
#define MEMF_ANY 0x0UL
#define MEMF_PUBLIC 0x1UL
#define MEMF_CHIP 0x2UL
#define MEMF_FAST 0x4UL
#define MEMF_LOCAL 0x100UL
#define MEMF_24BITDMA 0x200UL
#define MEMF_KICK 0x400UL

// Options.
#define MEMF_CLEAR 0x10000UL
#define MEMF_LARGEST 0x20000UL
#define MEMF_REVERSE 0x40000UL
#define MEMF_TOTAL 0x80000UL
#define MEMF_NO_EXPUNGE 0x80000000UL

#define MEM_BLOCKSIZE 8
#define MEM_BLOCKMASK (MEM_BLOCKSIZE - 1)

// What a low-memory handler is given in a0, and what it may answer.
struct MemHandlerData {
  ULONG memh_RequestSize;
  ULONG memh_RequestFlags;
  ULONG memh_Flags;
};
#define MEMHF_RECYCLE 0x1UL

#define MEM_DID_NOTHING 0
#define MEM_ALL_DONE (-1)
#define MEM_TRY_AGAIN 1

#endif
