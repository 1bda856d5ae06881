// Times M4RI on an SMS file of integers, taken modulo 2: `m4ri_peer echelon|reduced FILE`.
// Prints an empty line once it has read them, then the seconds, then the rank.
#include <m4ri/m4ri.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  const bool is_reduced = std::string(argv[1]) == "reduced";
  std::ifstream text(argv[2]);
  long rows, cols, i, j, value;
  std::string kind;
  text >> rows >> cols >> kind;
  mzd_t *matrix = mzd_init(rows, cols);
  while (text >> i >> j >> value && i != 0) mzd_write_bit(matrix, i - 1, j - 1, value & 1);
  std::cout << std::endl;

  const auto before = std::chrono::steady_clock::now();
  const rci_t rank = mzd_echelonize(matrix, is_reduced);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - before;
  std::cout << taken.count() << '\n' << rank << std::endl;
}
