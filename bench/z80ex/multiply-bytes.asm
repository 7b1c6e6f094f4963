; @check HL = A * C
multiply:
        ld hl,0
        ld b,h
        ld e,8
step:   add hl,hl
        rla
        jr nc,next
        add hl,bc
next:   dec e
        jr nz,step
        ret
