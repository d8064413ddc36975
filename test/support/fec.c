/* libfec behind a pipe: fec encode|decode|ccsds m poly fcr prim nroots length < words > words.
   A word is `length` decimal symbols, highest degree first, with 65536 added to each that is erased. Encoding overwrites
   its last nroots symbols. Decoding prints what libfec returned after each word. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ERASED 65536

int main(int argc, char **argv) {
  if (argc != 8) return 2;
  int m = atoi(argv[2]), nroots = atoi(argv[6]), length = atoi(argv[7]), pad = (1 << m) - 1 - length;
  void *code = init_rs_int(m, atoi(argv[3]), atoi(argv[4]), atoi(argv[5]), nroots, pad);
  int *word = calloc(length, sizeof *word), *erasures = calloc(length, sizeof *erasures);
  if (!code || !word || !erasures) return 2;
  for (;;) {
    int erased = 0, result = 0;
    for (int at = 0; at < length; at++) {
      if (scanf("%d", word + at) != 1) return at == 0 ? 0 : 2;
      if (word[at] >= ERASED) erasures[erased++] = at;
      word[at] %= ERASED;
    }
    if (strcmp(argv[1], "encode") == 0) {
      encode_rs_int(code, word, word + length - nroots);
    } else if (strcmp(argv[1], "decode") == 0) {
      result = erased > nroots ? -1 : decode_rs_int(code, word, erasures, erased);
    } else {
      unsigned char bytes[255];
      for (int at = 0; at < length; at++) bytes[at] = word[at];
      encode_rs_ccsds(bytes, bytes + length - nroots, pad);
      for (int at = 0; at < length; at++) word[at] = bytes[at];
    }
    for (int at = 0; at < length; at++) printf("%d ", word[at]);
    printf("%d\n", result);
  }
}
