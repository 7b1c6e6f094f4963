; @check DEHL = BC * DE
multiply:
        ld hl,0
        ld a,16
step:   add hl,hl           ; the product grows into DE as the multiplier leaves it
        rl e
        rl d
        jr nc,next
        add hl,bc
        jr nc,next
        inc de
next:   dec a
        jr nz,step
        ret
