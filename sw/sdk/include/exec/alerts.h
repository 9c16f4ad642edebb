// The alerts that the ROM can raise.
#ifndef EXEC_ALERTS_H
#define EXEC_ALERTS_H

#define AT_DeadEnd 0x80000000UL
#define AT_Recovery 0x00000000UL

#define AG_NoMemory 0x00010000UL
#define AG_OpenLib 0x00030000UL
#define AG_BadParm 0x00080000UL

#define AN_ExecLib 0x01000000UL
#define AN_MemCorrupt 0x81000005UL
#define AN_SemCorrupt 0x01000008UL
#define AN_FreeTwice 0x01000009UL
#define AN_MemoryInsane 0x0100000CUL
#define AN_BadFreeAddr 0x0100000FUL

#endif
