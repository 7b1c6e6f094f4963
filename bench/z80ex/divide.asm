; @check BC = BC / DE, HL = BC % DE
divide:
        ld hl,0
        ld a,16
step:   sla c               ; the quotient grows into BC as the dividend leaves it
        rl b
        adc hl,hl
        sbc hl,de
        jr nc,fits
        add hl,de
        jr next
fits:   inc c
next:   dec a
        jr nz,step
        ret
