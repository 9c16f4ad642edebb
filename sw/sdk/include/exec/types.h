// The Amiga's basic types, and the attributes that choose the RAM for static data.
#ifndef EXEC_TYPES_H
#define EXEC_TYPES_H

#include <stddef.h>
#include <stdint.h>

#ifdef __m68k__
typedef long LONG;
typedef unsigned long ULONG;
#else  // the allocator also builds for the host
typedef int32_t LONG;
typedef uint32_t ULONG;
#endif
typedef short WORD;
typedef unsigned short UWORD;
typedef signed char BYTE;
typedef unsigned char UBYTE;
typedef short SHORT;
typedef unsigned short USHORT;
typedef short BOOL;
typedef char TEXT;
typedef void *APTR;
typedef const void *CONST_APTR;
typedef char *STRPTR;
typedef const char *CONST_STRPTR;

#define VOID void
#define CONST const
#define STATIC static
#define TRUE 1
#define FALSE 0

// Static data is loaded into any RAM, fast RAM first, unless it is marked:
//   static const UWORD __chip sprite[] = {...};
//   static UBYTE __chip_bss plane[10240];  // zeroed, and takes no room in the file
#define __chip SDK_SECTION(".chip.data.", __COUNTER__)
#define __chip_bss SDK_SECTION(".bss.MEMF_CHIP.", __COUNTER__)
#define __fast SDK_SECTION(".fast.data.", __COUNTER__)
#define __fast_bss SDK_SECTION(".bss.MEMF_FAST.", __COUNTER__)

// A section for each variable lets constant and writable ones share an attribute. DMA moves whole
// words, so even a byte array must start on one.
#define SDK_SECTION(prefix, number) __attribute__((section(prefix SDK_TEXT(number)), aligned(4)))
#define SDK_TEXT(token) #token

#endif
