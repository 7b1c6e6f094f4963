/** Upper-case hexadecimal digits, with no prefix. */
export function hexDigits(value: number, width: number): string {
  return value.toString(16).toUpperCase().padStart(width, '0');
}

export function hexAddress(address: number): string {
  return `$${hexDigits(address, 4)}`;
}
