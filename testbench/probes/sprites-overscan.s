| Sprites beside the earliest fetch, which takes all their slots but one.
| machine: --agnus ocs --chip 512K --slow 0 --fast 0 --video pal
	.include "probe.inc"

	boot
	copy	sprites, sprites_end, SPRITES
	start	0x01a0
idle:	bra.s	idle

copper:
	.word	0x0120, 0x0000	| SPR0PTH
	.word	0x0122, 0x8000	| SPR0PTL
	.word	0x0124, 0x0000	| SPR1PTH
	.word	0x0126, 0x8000	| SPR1PTL
	.word	0x0128, 0x0000	| SPR2PTH
	.word	0x012a, 0x8000	| SPR2PTL
	.word	0x012c, 0x0000	| SPR3PTH
	.word	0x012e, 0x8000	| SPR3PTL
	.word	0x0130, 0x0000	| SPR4PTH
	.word	0x0132, 0x8000	| SPR4PTL
	.word	0x0134, 0x0000	| SPR5PTH
	.word	0x0136, 0x8000	| SPR5PTL
	.word	0x0138, 0x0000	| SPR6PTH
	.word	0x013a, 0x8000	| SPR6PTL
	.word	0x013c, 0x0000	| SPR7PTH
	.word	0x013e, 0x8000	| SPR7PTL
	.word	0x008e, 0x2c81	| DIWSTRT
	.word	0x0090, 0x90c1	| DIWSTOP
	.word	0x0092, 0x0018	| DDFSTRT
	.word	0x0094, 0x00d0	| DDFSTOP
	.word	0x0108, 0x0002	| BPL1MOD
	.word	0x010a, 0xfffc	| BPL2MOD
	.word	0x00e0, 0x0004	| BPL1PTH
	.word	0x00e2, 0x0000	| BPL1PTL
	.word	0x00e4, 0x0004	| BPL2PTH
	.word	0x00e6, 0x6000	| BPL2PTL
	.word	0x0100, 0x2200	| BPLCON0
	.word	0xffff, 0xfffe
copper_end:

sprites:
	.word	0x2850, 0x5000
	.fill	80, 2, 0x5555
	.word	0, 0
sprites_end:
