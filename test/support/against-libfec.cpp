// Drives a decoder under Verilator with damaged codewords, back to back, and compares each answer with libfec's.
//   against-libfec m poly fcr prim nroots length beat words
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <random>
#include <vector>
#include "Vdut.h"
extern "C" {
#include <fec.h>
}

using Word = std::vector<unsigned>;

int main(int argc, char **argv) {
  if (argc != 9) return 2;
  int m = atoi(argv[1]), nroots = atoi(argv[5]), length = atoi(argv[6]), beat = atoi(argv[7]), words = atoi(argv[8]);
  void *code = init_rs_int(m, atoi(argv[2]), atoi(argv[3]), atoi(argv[4]), nroots, (1 << m) - 1 - length);
  std::mt19937 dice(1);
  std::deque<std::pair<Word, unsigned>> answers;
  auto encoded = [&](Word word) {
    encode_rs_int(code, word.data(), word.data() + length - nroots);
    return word;
  };
  int failures = 0;
  auto draw = [&] {
    Word word(length);
    for (unsigned &symbol : word) symbol = dice() % (1 << m);
    word = encoded(word);
    for (int errors = dice() % (nroots / 2 + 4); errors > 0; errors--) word[dice() % length] ^= dice() % (1 << m);
    Word decoded = word;
    bool ok = decode_rs_int(code, decoded.data(), nullptr, 0) >= 0;
    unsigned changed = 0;
    for (int at = 0; at < length; at++) changed += decoded[at] != word[at];
    // libfec can return a word that is past the bound, or no codeword at all.
    ok = ok && 2 * changed <= unsigned(nroots) && encoded(decoded) == decoded;
    failures += !ok;
    answers.push_back({ok ? decoded : word, ok ? 2 * changed : 1});
    return word;
  };

  Vdut dut;
  auto edge = [&] {
    dut.clk = 1;
    dut.eval();
    dut.clk = 0;
  };
  dut.rst = dut.m_axis_tready = 1;
  dut.clk = 0;
  dut.eval();
  edge();
  dut.rst = 0;
  Word word;
  for (int sent = 0, received = 0, in = 0, out = 0, idle = 0; received < words; edge()) {
    dut.s_axis_tvalid = sent < words;
    if (sent < words) {
      if (in == 0) word = draw();
      uint64_t data = 0;
      for (int lane = 0; lane < beat && in < length; lane++) data |= uint64_t(word[in++]) << lane * m;
      dut.s_axis_tdata = data;
      if ((dut.s_axis_tlast = in == length)) in = 0, sent++;
    }
    dut.eval();
    if (!dut.s_axis_tready || ++idle > 10000) return puts("FAIL: words do not go back to back"), 1;
    if (!dut.m_axis_tvalid) continue;
    bool same = !answers.empty() && dut.m_axis_tuser == answers[0].second;
    for (int lane = 0; same && lane < beat && out < length; lane++)
      same = ((uint64_t(dut.m_axis_tdata) >> lane * m) & ((1 << m) - 1)) == answers[0].first[out++];
    if (!same || dut.m_axis_tlast != (out == length)) return printf("FAIL: word %d\n", received), 1;
    idle = 0;
    if (out == length) out = 0, received++, answers.pop_front();
  }
  printf("PASS: %d words, %d failures\n", words, failures);
}
