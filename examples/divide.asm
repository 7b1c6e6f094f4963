; A divide with a fault that many published ones share: the remainder can need nine bits.
; Adding `jr c,fits` after the `rla` cures it.

; @check HL = HL / C, A = HL % C
divide:
    xor  a
    ld   b,16
next:
    add  hl,hl
    rla
    cp   c
    jr   c,skip
fits:
    sub  c
    inc  l
skip:
    djnz next
    ret
