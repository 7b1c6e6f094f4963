/* Sweeps a routine on libz80ex as the checker does: sets the inputs, calls it, compares the result
 * and adds up its T-states.
 *
 *   sweep multiply|divide HEX FIRST...
 *
 * Each FIRST is a value of BC, which is tried with every DE. It prints the calls, the wrong results,
 * the T-states and the CPU seconds. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <z80ex/z80ex.h>

enum { ORIGIN = 0x8000, STACK = 0xF000, RETURN_ADDRESS = 0x0000 };

static Z80EX_BYTE memory[0x10000];

static Z80EX_BYTE read_byte(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int is_fetch, void *data) {
  return memory[address];
}

static void write_byte(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *data) {
  memory[address] = value;
}

static unsigned call(Z80EX_CONTEXT *cpu, unsigned bc, unsigned de) {
  unsigned states = 0;
  z80ex_set_reg(cpu, regBC, bc);
  z80ex_set_reg(cpu, regDE, de);
  z80ex_set_reg(cpu, regSP, STACK);
  z80ex_set_reg(cpu, regPC, ORIGIN);
  do states += z80ex_step(cpu);
  while (z80ex_get_reg(cpu, regPC) != RETURN_ADDRESS);
  return states;
}

static int is_right(Z80EX_CONTEXT *cpu, int divides, uint32_t bc, uint32_t de) {
  uint32_t hl = z80ex_get_reg(cpu, regHL);
  if (divides) return z80ex_get_reg(cpu, regBC) == bc / de && hl == bc % de;
  return ((uint32_t)z80ex_get_reg(cpu, regDE) << 16 | hl) == bc * de;
}

int main(int argc, char **argv) {
  if (argc < 4) return 2;
  int divides = strcmp(argv[1], "divide") == 0;
  for (size_t at = 0; 2 * at < strlen(argv[2]); at++) sscanf(argv[2] + 2 * at, "%2hhx", &memory[ORIGIN + at]);
  Z80EX_CONTEXT *cpu = z80ex_create(read_byte, NULL, write_byte, NULL, NULL, NULL, NULL, NULL, NULL, NULL);

  unsigned long long calls = 0, wrong = 0, states = 0;
  clock_t start = clock();
  for (int slice = 3; slice < argc; slice++) {
    unsigned bc = atoi(argv[slice]);
    for (unsigned de = divides ? 1 : 0; de <= 0xFFFF; de++) {
      states += call(cpu, bc, de);
      wrong += !is_right(cpu, divides, bc, de);
      calls++;
    }
  }
  printf("%llu %llu %llu %f\n", calls, wrong, states, (double)(clock() - start) / CLOCKS_PER_SEC);
  return 0;
}
