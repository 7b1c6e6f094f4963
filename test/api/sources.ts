// Small routines that the tests of the library and of the command share.

export const TIMES_THREE = `; @check A = A * 3
triple:
    ld   b,a
    add  a,a
    add  a,b
    ret
`;

/** The shift loses the carry of the sum. */
export const BAD_AVERAGE = `; @check A = (B + C) >> 1
average:
    ld   a,b
    add  a,c
    srl  a
    ret
`;
