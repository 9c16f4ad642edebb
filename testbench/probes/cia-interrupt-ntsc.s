| E-clock accesses, and a CIA timer's interrupt when it underflows and when it is unmasked.
| Two NTSC frames are a whole number of E cycles, so the traffic repeats.
| machine: --agnus ocs --chip 512K --slow 0 --fast 0 --video ntsc
	.include "probe.inc"

	.equ	TALO, 0xbfe401
	.equ	TAHI, 0xbfe501
	.equ	ICR, 0xbfed01
	.equ	CRA, 0xbfee01

| Short instructions, so that the slot of an interrupt shows.
	.macro	mark_time
	.rept	24
	move.w	%d0, (%a0)
	.endr
	.endm

	boot
	move.l	#level2, 0x68
	move.l	#level3, 0x6c
	move.b	#0x08, CRA		| one-shot
	lea	RESULT, %a0
	move.w	#0xc028, INTENA(%a6)	| VERTB and PORTS
frame:	stop	#0x2000
	moveq	#15, %d1
round:	move.b	#0x81, ICR
	move.b	%d1, TALO
	move.b	#0, TAHI		| starts it
	mark_time
	move.b	#0x01, ICR
	move.b	#0, TAHI
	mark_time
	move.b	#0x81, ICR		| unmasks an underflow that is past
	mark_time
	subq.w	#1, %d1
	bne	round
	bra	frame

level2:	tst.b	ICR
	move.w	#0x0008, INTREQ(%a6)
	rte

level3:	move.w	#0x0020, INTREQ(%a6)
	rte

copper:
	.word	0xffff, 0xfffe
copper_end:
