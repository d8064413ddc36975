/* libfec behind a pipe: fec encode|decode|ccsds m poly fcr prim nroots length < word > word.
   A word is `length` decimal symbols, highest degree first. Encoding overwrites its last nroots symbols. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
  if (argc != 8) return 2;
  int m = atoi(argv[2]), nroots = atoi(argv[6]), length = atoi(argv[7]), pad = (1 << m) - 1 - length;
  void *code = init_rs_int(m, atoi(argv[3]), atoi(argv[4]), atoi(argv[5]), nroots, pad);
  int *word = calloc(length, sizeof *word);
  if (!code || !word) return 2;
  for (int at = 0; at < length; at++)
    if (scanf("%d", word + at) != 1) return 2;

  if (strcmp(argv[1], "encode") == 0) {
    encode_rs_int(code, word, word + length - nroots);
  } else if (strcmp(argv[1], "decode") == 0) {
    if (decode_rs_int(code, word, NULL, 0) < 0) return 1;
  } else {
    unsigned char bytes[255];
    for (int at = 0; at < length; at++) bytes[at] = word[at];
    encode_rs_ccsds(bytes, bytes + length - nroots, pad);
    for (int at = 0; at < length; at++) word[at] = bytes[at];
  }
  for (int at = 0; at < length; at++) printf("%d ", word[at]);
  return 0;
}
