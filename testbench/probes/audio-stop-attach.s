| Audio stopped before its first word, restarted, and modulating a volume.
| machine: --agnus ocs --chip 512K --slow 0 --fast 0 --video pal
	.include "probe.inc"

	boot
	start	0x0080
idle:	bra.s	idle

copper:
	.word	0x2801, 0xfffe	| WAIT line 40, $00
	.word	0x00a0, 0x0001	| AUD0LCH
	.word	0x00a2, 0x0000	| AUD0LCL
	.word	0x00a4, 0x0003	| AUD0LEN
	.word	0x00a6, 0x00c8	| AUD0PER
	.word	0x00b0, 0x0001	| AUD1LCH
	.word	0x00b2, 0x0100	| AUD1LCL
	.word	0x00b4, 0x0004	| AUD1LEN
	.word	0x00b6, 0x007c	| AUD1PER
	.word	0x00c0, 0x0001	| AUD2LCH
	.word	0x00c2, 0x0200	| AUD2LCL
	.word	0x00c4, 0x0005	| AUD2LEN
	.word	0x00c6, 0x012c	| AUD2PER
	.word	0x009e, 0x8004	| ADKCON
	.word	0x0096, 0x8007	| DMACON
	.word	0x2941, 0xfffe	| WAIT line 41, $40
	.word	0x0096, 0x0001	| DMACON
	.word	0x3201, 0xfffe	| WAIT line 50, $00
	.word	0x0096, 0x8001	| DMACON
	.word	0x7801, 0xfffe	| WAIT line 120, $00
	.word	0x0096, 0x0007	| DMACON
	.word	0xffff, 0xfffe
copper_end:
