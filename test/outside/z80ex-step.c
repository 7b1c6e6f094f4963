/* Runs one instruction on libz80ex from many states.
 *
 *   z80ex-step HEX < states > states
 *
 * A state is three 16-bit words in the host's byte order: AF, BC and HL. The byte at (HL) starts as C,
 * and follows each state that is written, padded to a word. */

#include <stdio.h>
#include <string.h>
#include <z80ex/z80ex.h>

static Z80EX_BYTE code[4];
static Z80EX_BYTE data;
static size_t length, fetched;

static Z80EX_BYTE read_byte(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int is_fetch, void *user) {
  return fetched < length ? code[fetched++] : data;
}

static void write_byte(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *user) {
  data = value;
}

int main(int argc, char **argv) {
  if (argc != 2 || strlen(argv[1]) > 2 * sizeof code) return 2;
  for (; 2 * length < strlen(argv[1]); length++) sscanf(argv[1] + 2 * length, "%2hhx", &code[length]);
  Z80EX_CONTEXT *cpu = z80ex_create(read_byte, NULL, write_byte, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
  const Z80_REG_T registers[] = {regAF, regBC, regHL};
  Z80EX_WORD words[3];
  while (fread(words, sizeof words, 1, stdin) == 1) {
    for (int at = 0; at < 3; at++) z80ex_set_reg(cpu, registers[at], words[at]);
    data = words[1] & 0xFF;
    fetched = 0;
    do z80ex_step(cpu);
    while (z80ex_last_op_type(cpu) != 0);
    for (int at = 0; at < 3; at++) words[at] = z80ex_get_reg(cpu, registers[at]);
    fwrite(words, sizeof words, 1, stdout);
    Z80EX_WORD stored = data;
    fwrite(&stored, sizeof stored, 1, stdout);
  }
  return 0;
}
