// shard-libraries SCHEME K P: reads K data shards of one length, end to end, and writes the P parity shards.
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>
#include <isa-l.h>
extern "C" {
#include <jerasure.h>
#include <reed_sol.h>
}

int main(int, char **argv) {
  const std::string scheme = argv[1];
  const int k = atoi(argv[2]), p = atoi(argv[3]);
  std::vector<unsigned char> bytes;
  for (int c; (c = getchar()) != EOF;) bytes.push_back(c);
  const int length = bytes.size() / k;
  std::vector<unsigned char *> shards;
  for (int shard = 0; shard < k + p; shard++) {
    shards.push_back(static_cast<unsigned char *>(aligned_alloc(64, length)));
    for (int at = 0; at < length; at++) shards[shard][at] = shard < k ? bytes[shard * length + at] : 0;
  }
  if (scheme == "jerasure") {
    char **pointers = reinterpret_cast<char **>(shards.data());
    jerasure_matrix_encode(k, p, 8, reed_sol_vandermonde_coding_matrix(k, p, 8), pointers, pointers + k, length);
  } else if (scheme == "raid6") {
    pq_gen(k + p, length, reinterpret_cast<void **>(shards.data()));
  } else {
    std::vector<unsigned char> matrix((k + p) * k), tables(32 * k * p);
    (scheme == "isal-cauchy" ? gf_gen_cauchy1_matrix : gf_gen_rs_matrix)(matrix.data(), k + p, k);
    ec_init_tables(k, p, &matrix[k * k], tables.data());
    ec_encode_data(length, k, p, tables.data(), shards.data(), shards.data() + k);
  }
  for (int shard = k; shard < k + p; shard++) fwrite(shards[shard], 1, length, stdout);
}
